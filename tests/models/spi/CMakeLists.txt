advsim_tests(USES models/adv7480_control stimuli/spi stimuli/script)
