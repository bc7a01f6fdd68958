advsim_folder(USES models/base models/i2c models/adv728x stimuli/i2c LINKS Boost::headers)
