advsim_folder(USES models/base models/adv728x models/adv7480 stimuli/i2c)
