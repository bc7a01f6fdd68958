advsim_folder(USES models/adv728x models/base models/chips stimuli/analog stimuli/encoder stimuli/i2c
                   stimuli/script testbenches/bt656 testbenches/csi2 testbenches/video)
