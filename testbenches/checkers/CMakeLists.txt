advsim_folder(USES models/adv728x models/adv7480 models/audio models/base models/bt656 models/dphy
                   models/i2c models/mpu models/pixel_port models/spi)
