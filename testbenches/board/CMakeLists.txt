advsim_folder(USES models/adv728x models/adv7480 models/base models/bt656 models/cbus models/chips
                   models/dphy stimuli/analog stimuli/cec stimuli/edid stimuli/encoder stimuli/hdmi
                   stimuli/i2c stimuli/mhl stimuli/pixel stimuli/script stimuli/spi stimuli/tmds
                   testbenches/bt656 testbenches/csi2 testbenches/i2s testbenches/video)
