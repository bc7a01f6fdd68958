advsim_tests(USES models/adv7480/cp models/core/dsp models/protocols/hdmi
                  testbenches/receivers/csi2)
