include(programs.cmake)
advsim_sv_program(test_chips_bench chips_bench.sv)
foreach(example capture_bt656 capture_csi2 capture_hdmi)
  advsim_sv_program(test_${example} watched_example.sv -DEXAMPLE=${example})
endforeach()

advsim_tests(USES stimuli/hdmi/edid stimuli/host/i2c stimuli/host/script)
add_dependencies(test_rtl_stubs_chips advsim test_chips_bench test_capture_bt656 test_capture_csi2
                 test_capture_hdmi)
target_compile_definitions(
  test_rtl_stubs_chips PRIVATE
  ADVSIM="$<TARGET_FILE:advsim>" BENCH="$<TARGET_FILE:test_chips_bench>"
  PROGRAMS="$<TARGET_FILE_DIR:test_chips_bench>" RTL_STUBS="${PROJECT_SOURCE_DIR}/rtl_stubs"
  VERILATOR="${VERILATOR_BIN}")
