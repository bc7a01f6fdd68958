advsim_folder(USES models/core models/adv728x/registers models/adv7480/registers stimuli/host/i2c)
