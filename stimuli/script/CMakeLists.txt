advsim_folder(USES models/adv728x models/adv7480 models/base models/parts stimuli/i2c stimuli/spi
                   stimuli/text)
