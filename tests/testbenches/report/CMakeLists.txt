advsim_tests(USES testbenches/board/session LINKS nlohmann_json::nlohmann_json)
target_compile_definitions(test_testbenches_report PRIVATE ADVSIM_PROGRAM="$<TARGET_FILE:advsim>"
                           INSPECTOR="${CMAKE_CURRENT_SOURCE_DIR}/inspector.html"
                           RELEASE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}/release_0.1")
add_dependencies(test_testbenches_report advsim)
