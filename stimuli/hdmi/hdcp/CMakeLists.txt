advsim_folder(USES models/core models/protocols/hdcp models/protocols/hdmi stimuli/host/i2c)
