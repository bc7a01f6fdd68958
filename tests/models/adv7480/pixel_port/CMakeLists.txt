advsim_tests(USES models/adv728x models/adv7480 stimuli/analog stimuli/hdmi stimuli/pixel
                  stimuli/host/script testbenches/board testbenches/receivers/bt656
                  testbenches/conformance testbenches/receivers/csi2
             LINKS test_models_adv7480_txa_helpers)
