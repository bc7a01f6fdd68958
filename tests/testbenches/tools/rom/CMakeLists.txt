advsim_tests()
target_compile_definitions(test_testbenches_tools_rom PRIVATE ADVSIM_PROGRAM="$<TARGET_FILE:advsim>"
                           SHIPPED_ROMS="${PROJECT_SOURCE_DIR}/rtl_stubs/soc/roms")
add_dependencies(test_testbenches_tools_rom advsim)
