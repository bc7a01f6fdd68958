advsim_tests(USES models/chips stimuli/analog stimuli/pixel stimuli/script testbenches/bt656
                  testbenches/conformance testbenches/csi2
             LINKS test_models_txa_helpers)
