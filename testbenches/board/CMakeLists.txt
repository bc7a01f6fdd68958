advsim_folder(USES models/adv728x models/adv7480 models/adv7480_control models/base models/bt656
                   models/cbus models/chips models/control models/dphy models/power stimuli/analog
                   stimuli/cec stimuli/edid stimuli/encoder stimuli/hdmi stimuli/i2c stimuli/mhl
                   stimuli/pixel stimuli/script stimuli/spi stimuli/tmds testbenches/bt656
                   testbenches/checkers testbenches/csi2 testbenches/i2s testbenches/video)
