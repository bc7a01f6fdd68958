advsim_tests(USES stimuli/hdmi/cec stimuli/host/script stimuli/host/spi)
