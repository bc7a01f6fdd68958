advsim_folder(USES models/adv7480/registers models/core models/protocols/hdmi models/protocols/i2s)
