advsim_folder(USES models/base models/cbus models/hdmi models/mhl stimuli/hdmi stimuli/i2c)
