if(NOT PROJECT_IS_TOP_LEVEL) # These names are a host's to use.
  return()
endif()

advsim_folder(USES models/core models/protocols/bt656 models/protocols/dphy testbenches/board
                   testbenches/board/options)

if(ADVSIM_SYSTEMC)
  add_executable(pin_replay main.cpp)
  advsim_warnings(pin_replay)
  target_link_libraries(pin_replay PRIVATE advsim_testbenches_tools_pin_replay PkgConfig::SystemC)
endif()
