set(soc ${PROJECT_SOURCE_DIR}/rtl_stubs/soc)

add_library(soc_blocks_rtl STATIC)
verilate(soc_blocks_rtl SOURCES blocks.sv INCLUDE_DIRS ${soc})
target_compile_options(soc_blocks_rtl PRIVATE -O0)
get_target_property(generated_headers soc_blocks_rtl INTERFACE_INCLUDE_DIRECTORIES)
set_target_properties(soc_blocks_rtl PROPERTIES EXPORT_COMPILE_COMMANDS OFF
                      INTERFACE_SYSTEM_INCLUDE_DIRECTORIES "${generated_headers}")

advsim_tests(LINKS soc_blocks_rtl)
target_compile_definitions(test_rtl_stubs_soc PRIVATE ADVSIM_PROGRAM="$<TARGET_FILE:advsim>"
                           SOC_BENCH="$<TARGET_FILE:soc_bench>" SOC_RTL="${soc}")
add_dependencies(test_rtl_stubs_soc advsim soc_bench)
