advsim_tests(USES testbenches/i2s)
