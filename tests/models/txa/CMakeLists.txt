advsim_tests(USES models/cp models/dsp models/hdmi testbenches/csi2)
