advsim_folder(USES models/adv728x/registers models/adv7480/registers models/common/host_port
                   models/core models/protocols/bt656 models/protocols/dphy models/protocols/i2c
                   models/protocols/i2s models/protocols/spi)
