advsim_tests()
target_compile_definitions(test_testbenches_frontends_regress_helpers PRIVATE
                           ADVSIM_PROGRAM="$<TARGET_FILE:advsim>"
                           TEST_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")
add_dependencies(test_testbenches_frontends_regress advsim)

add_test(NAME "the shipped scenarios pass under --strict"
         COMMAND advsim regress ${PROJECT_SOURCE_DIR}/scenarios --strict --jobs 1 --out shipped)
add_test(NAME "the scenarios shipped with version 1 still pass"
         COMMAND advsim regress ${CMAKE_CURRENT_SOURCE_DIR}/version_1/shipped --jobs 1 --out version_1)
