advsim_folder(USES models/adv728x models/adv728x/afe models/adv7480 models/adv7480/audio
                   models/adv7480/registers models/adv7480/tmds models/common models/common/power
                   models/core models/protocols/bt656 models/protocols/dphy models/protocols/i2c
                   stimuli/analog testbenches/board testbenches/board/options
                   testbenches/board/session testbenches/monitors/checkers)
