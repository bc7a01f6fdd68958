advsim_folder(USES models/adv728x models/adv728x/afe models/adv728x/registers models/adv7480
                   models/adv7480/cec models/adv7480/control models/adv7480/pixel_port
                   models/adv7480/spi models/common/parts models/common/power models/core
                   models/protocols/bt656 models/protocols/i2c models/protocols/mhl/cbus
                   models/protocols/spi stimuli/analog/encoder stimuli/files/picture stimuli/hdmi
                   stimuli/hdmi/cec stimuli/host/i2c stimuli/host/spi stimuli/pixel
                   testbenches/board testbenches/monitors/checkers testbenches/receivers/video)
