if(NOT PROJECT_IS_TOP_LEVEL) # These names are a host's to use.
  return()
endif()

function(advsim_example name board)
  add_executable(${name} ${name}.cpp)
  advsim_warnings(${name})
  # Little of their time is spent in their own code.
  target_compile_options(${name} PRIVATE -O1)
  target_link_libraries(${name} PRIVATE ${board})
endfunction()

advsim_example(ntsc_480_lines advsim::core)
if(ADVSIM_SYSTEMC)
  advsim_example(adv7281_to_adv7480 advsim::systemc)
  advsim_example(late_csi2_receiver advsim::systemc)
endif()
