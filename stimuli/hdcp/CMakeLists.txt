advsim_folder(USES models/base models/hdcp models/hdmi stimuli/i2c)
