advsim_folder(USES models/base models/i2c models/adv728x models/adv7480 stimuli/i2c
                   models/spi stimuli/spi stimuli/text)
