advsim_tests(LINKS nlohmann_json::nlohmann_json)
target_compile_definitions(test_testbenches_command_helpers PRIVATE
                           ADVSIM_PROGRAM="$<TARGET_FILE:advsim>")
add_dependencies(test_testbenches_command advsim)
