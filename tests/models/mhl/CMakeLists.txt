advsim_tests(USES models/adv7480_control models/audio models/cp models/dphy models/spi models/txa
                  stimuli/mhl stimuli/script testbenches/csi2 testbenches/i2s)
