advsim_tests(USES models/adv728x/control stimuli/host/script)
