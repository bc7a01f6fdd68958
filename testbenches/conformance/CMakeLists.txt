advsim_folder(USES models/adv728x models/afe models/base stimuli/analog stimuli/encoder
                   stimuli/picture testbenches/board testbenches/video)
