advsim_tests(USES models/power)
