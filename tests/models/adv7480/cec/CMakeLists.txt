advsim_tests(USES models/adv7480/control stimuli/hdmi/cec stimuli/host/script)
