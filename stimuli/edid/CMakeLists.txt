advsim_folder(USES models/base models/hdmi stimuli/i2c stimuli/picture stimuli/script
                   stimuli/text)
