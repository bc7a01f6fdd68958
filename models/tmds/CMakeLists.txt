advsim_folder(USES models/adv7480 models/base models/dsp models/hdcp models/hdmi models/i2c
                   models/mpu)
