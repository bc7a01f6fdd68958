advsim_tests(USES models/control stimuli/script)
