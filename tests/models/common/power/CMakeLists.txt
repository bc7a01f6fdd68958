advsim_tests(USES testbenches/board)
