advsim_folder(USES models/adv7480 models/afe models/audio models/base models/bt656 models/chips
                   models/common models/dphy models/i2c models/pixel_port models/power models/tmds
                   stimuli/analog testbenches/board testbenches/checkers testbenches/options
                   testbenches/session)
