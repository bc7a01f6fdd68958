add_test(NAME "the example driver passes its unit tests" COMMAND example_decoder_test)
set_tests_properties("the example driver passes its unit tests" PROPERTIES TIMEOUT 300)
