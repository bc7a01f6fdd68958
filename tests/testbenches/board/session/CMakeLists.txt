advsim_tests(USES testbenches/frontends/c
             LINKS test_testbenches_frontends_hdl_helpers nlohmann_json::nlohmann_json)
add_executable(test_harness_job harness/main.cpp)
target_compile_options(test_harness_job PRIVATE -O0)
target_link_libraries(test_harness_job PRIVATE advsim::systemc)

target_compile_definitions(test_testbenches_board_session_helpers PRIVATE
                           ADVSIM_PROGRAM="$<TARGET_FILE:advsim>"
                           HARNESS_PROGRAM="$<TARGET_FILE:test_harness_job>")
add_dependencies(test_testbenches_board_session advsim test_harness_job)
