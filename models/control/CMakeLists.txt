advsim_folder(USES models/adv728x models/afe models/base models/bt656 models/csi2 models/dphy
                   models/i2c models/mpu models/parts models/sdp)
