advsim_folder(USES models/adv728x models/afe models/base stimuli/analog stimuli/encoder
                   stimuli/picture testbenches/board testbenches/video
                   models/adv7480 models/adv7480_control models/cec models/spi
                   stimuli/cec stimuli/spi)
