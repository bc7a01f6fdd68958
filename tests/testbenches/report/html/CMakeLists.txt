advsim_tests(USES stimuli/analog stimuli/analog/encoder)
