advsim_tests(USES testbenches/monitors/i2c_log models/adv7480/control)
