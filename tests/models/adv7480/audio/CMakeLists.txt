advsim_tests(USES testbenches/receivers/i2s)
