advsim_tests(USES stimuli/analog stimuli/encoder)
