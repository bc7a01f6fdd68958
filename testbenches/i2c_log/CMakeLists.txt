advsim_folder(USES models/base models/adv728x stimuli/i2c)
