advsim_folder(USES models/adv728x models/adv7480_control models/afe models/base models/bt656
                   models/cbus models/cec models/chips models/i2c models/parts models/pixel_port
                   models/power models/spi stimuli/cec stimuli/encoder stimuli/hdmi stimuli/i2c
                   stimuli/picture stimuli/pixel stimuli/spi testbenches/board testbenches/checkers
                   testbenches/video)
