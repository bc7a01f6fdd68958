advsim_folder(USES models/base models/dsp models/hdcp models/hdmi models/i2c models/mpu
                   models/adv7480)
