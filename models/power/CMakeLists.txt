advsim_folder(USES models/adv728x models/adv7480 models/afe models/base models/control models/mpu)
