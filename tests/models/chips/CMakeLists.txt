advsim_tests(USES testbenches/board testbenches/conformance models/dsp
             LINKS test_models_vdp_helpers)
