advsim_tests(USES models/protocols/bt656)
