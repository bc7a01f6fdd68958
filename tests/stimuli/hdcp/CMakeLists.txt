advsim_tests(USES models/adv7480_control models/audio models/tmds stimuli/hdmi)
