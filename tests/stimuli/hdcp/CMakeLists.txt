advsim_tests(USES models/chips stimuli/hdmi stimuli/script testbenches/csi2 testbenches/i2s)
