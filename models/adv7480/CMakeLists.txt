advsim_folder(USES models/adv7480/audio models/adv7480/cec models/adv7480/control models/adv7480/cp
                   models/adv7480/mhl models/adv7480/pixel_port models/adv7480/registers
                   models/adv7480/spi models/adv7480/tmds models/adv7480/txa models/common
                   models/common/power models/core models/protocols/bt656 models/protocols/dphy
                   models/protocols/hdcp models/protocols/hdmi models/protocols/i2c
                   models/protocols/i2s models/protocols/mhl models/protocols/spi)
