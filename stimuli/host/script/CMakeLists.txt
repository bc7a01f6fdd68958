advsim_folder(USES models/adv728x/registers models/adv7480/registers models/common/parts
                   models/core stimuli/files/text stimuli/host/i2c stimuli/host/spi)
