advsim_tests(LINKS nlohmann_json::nlohmann_json)
target_compile_definitions(test_testbenches_frontends_cli_helpers PRIVATE
                           ADVSIM_PROGRAM="$<TARGET_FILE:advsim>")
target_compile_definitions(test_testbenches_frontends_cli PRIVATE
                           TWO_CHIP_EXAMPLE="$<TARGET_FILE:adv7281_to_adv7480>")
add_dependencies(test_testbenches_frontends_cli advsim adv7281_to_adv7480)
