advsim_tests(USES models/common/power)
