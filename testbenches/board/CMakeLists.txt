advsim_folder(USES models/adv728x models/adv7480 models/audio models/base models/bt656 models/chips
                   models/common models/dphy models/parts models/txa stimuli/analog stimuli/cec
                   stimuli/edid stimuli/encoder stimuli/hdmi stimuli/i2c stimuli/mhl stimuli/pixel
                   stimuli/script stimuli/spi stimuli/tmds testbenches/bt656 testbenches/checkers
                   testbenches/csi2 testbenches/i2s testbenches/video)
