advsim_tests(LINKS advsim::systemc)
