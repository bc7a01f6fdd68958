advsim_tests(USES stimuli/hdmi/mhl stimuli/host/script testbenches/board)
