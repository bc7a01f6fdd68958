advsim_tests(USES testbenches/board testbenches/conformance models/core/dsp
             LINKS test_models_adv728x_vdp_helpers)
