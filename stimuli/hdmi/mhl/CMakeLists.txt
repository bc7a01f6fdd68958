advsim_folder(USES models/core models/protocols/hdmi models/protocols/mhl models/protocols/mhl/cbus
                   stimuli/hdmi stimuli/host/i2c)
