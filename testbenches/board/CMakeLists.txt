advsim_folder(USES models/adv728x models/adv728x/registers models/adv7480 models/adv7480/audio
                   models/adv7480/registers models/adv7480/txa models/common models/common/parts
                   models/core models/protocols/bt656 models/protocols/dphy stimuli/analog
                   stimuli/analog/encoder stimuli/hdmi stimuli/hdmi/cec stimuli/hdmi/edid
                   stimuli/hdmi/mhl stimuli/hdmi/tmds stimuli/host/i2c stimuli/host/script
                   stimuli/host/spi stimuli/pixel testbenches/monitors/checkers
                   testbenches/receivers/bt656 testbenches/receivers/csi2 testbenches/receivers/i2s
                   testbenches/receivers/video)
