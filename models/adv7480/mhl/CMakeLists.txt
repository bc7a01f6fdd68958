advsim_folder(USES models/adv7480/registers models/adv7480/tmds models/core models/protocols/hdmi
                   models/protocols/i2c models/protocols/mhl models/protocols/mhl/cbus)
