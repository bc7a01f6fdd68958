advsim_tests(USES models/bt656)
