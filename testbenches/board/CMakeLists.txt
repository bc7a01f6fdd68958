advsim_folder(USES models/adv728x models/adv7480 models/base models/bt656 models/chips models/dphy
                   stimuli/analog
                   stimuli/edid stimuli/encoder stimuli/hdmi stimuli/i2c stimuli/script stimuli/tmds
                   testbenches/bt656 testbenches/csi2 testbenches/i2s testbenches/video)
