advsim_tests(USES stimuli/host/script)
