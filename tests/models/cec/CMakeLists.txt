advsim_tests(USES models/adv7480_control stimuli/cec stimuli/script)
