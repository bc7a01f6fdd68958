advsim_tests(USES stimuli/script)
