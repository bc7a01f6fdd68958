advsim_tests(USES stimuli/cec stimuli/script stimuli/spi)
