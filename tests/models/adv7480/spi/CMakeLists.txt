advsim_tests(USES models/adv7480/control stimuli/host/spi stimuli/host/script)
