advsim_folder(USES models/base models/adv7480 models/cbus models/hdmi models/i2c models/tmds)
