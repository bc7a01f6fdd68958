advsim_tests(USES models/chips stimuli/analog stimuli/hdmi stimuli/pixel stimuli/script
                  testbenches/board testbenches/bt656 testbenches/conformance testbenches/csi2
             LINKS test_models_txa_helpers)
