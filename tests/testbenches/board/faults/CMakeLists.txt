advsim_tests(USES testbenches/board testbenches/board/options)
target_compile_definitions(test_testbenches_board_faults PRIVATE
                           LATE_RECEIVER_EXAMPLE="$<TARGET_FILE:late_csi2_receiver>"
                           NTSC_LINES_EXAMPLE="$<TARGET_FILE:ntsc_480_lines>")
add_dependencies(test_testbenches_board_faults late_csi2_receiver ntsc_480_lines)
