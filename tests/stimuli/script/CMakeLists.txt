advsim_tests(USES testbenches/i2c_log models/adv7480_control)
