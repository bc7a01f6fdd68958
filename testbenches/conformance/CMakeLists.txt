advsim_folder(USES models/adv728x models/adv7480 models/adv7480_control models/afe models/base
                   models/bt656 models/cbus models/cec models/pixel_port models/spi stimuli/analog
                   stimuli/cec stimuli/encoder stimuli/hdmi stimuli/picture stimuli/pixel stimuli/spi
                   testbenches/board testbenches/video)
