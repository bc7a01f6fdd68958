advsim_tests(LINKS nlohmann_json::nlohmann_json)

# Built as a distribution builds, so that it calls the fortified functions.
add_executable(exec_probe probe.c)
target_compile_options(exec_probe PRIVATE -O1 -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -D_GNU_SOURCE)
target_link_options(exec_probe PRIVATE -pthread)

target_compile_definitions(test_testbenches_frontends_exec PRIVATE ADVSIM_PROGRAM="$<TARGET_FILE:advsim>"
                           PRELOAD_LIBRARY="$<TARGET_FILE:advsim_preload>"
                           PROBE_PROGRAM="$<TARGET_FILE:exec_probe>")
add_dependencies(test_testbenches_frontends_exec advsim exec_probe)
