advsim_tests(USES models/adv728x models/adv7480 stimuli/hdmi stimuli/host/script
                  testbenches/receivers/csi2 testbenches/receivers/i2s)
