advsim_folder(USES models/base models/bt656 models/dphy testbenches/board testbenches/options)

if(ADVSIM_SYSTEMC)
  add_executable(pin_replay main.cpp)
  advsim_warnings(pin_replay)
  target_link_libraries(pin_replay PRIVATE advsim_testbenches_pin_replay PkgConfig::SystemC)
endif()
