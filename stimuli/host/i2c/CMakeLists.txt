advsim_folder(USES models/core models/protocols/i2c)
