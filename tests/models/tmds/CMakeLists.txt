advsim_tests()
