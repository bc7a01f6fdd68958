function(example name board)
  add_executable(${name} ${name}.cpp)
  advsim_warnings(${name})
  # Little of their time is spent in their own code.
  target_compile_options(${name} PRIVATE -O1)
  target_link_libraries(${name} PRIVATE ${board})
endfunction()

example(ntsc_480_lines advsim_testbenches_board)
if(ADVSIM_SYSTEMC)
  example(adv7281_to_adv7480 advsim_testbenches_board_sc)
  example(late_csi2_receiver advsim_testbenches_board_sc)
endif()
