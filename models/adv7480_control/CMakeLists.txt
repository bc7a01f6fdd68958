advsim_folder(USES models/base models/adv7480 models/i2c models/mpu)
