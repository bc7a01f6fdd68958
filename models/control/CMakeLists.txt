advsim_folder(USES models/base models/adv728x models/afe models/bt656 models/csi2 models/dphy
                   models/i2c models/mpu models/sdp)
