advsim_tests(USES testbenches/i2c_log)
