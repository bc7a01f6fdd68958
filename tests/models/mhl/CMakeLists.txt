advsim_tests(USES stimuli/mhl stimuli/script testbenches/board)
