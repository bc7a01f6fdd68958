advsim_folder(USES models/adv728x models/adv7480 models/base)

add_executable(advsim_write_register_header main.cpp)
advsim_warnings(advsim_write_register_header)
target_link_libraries(advsim_write_register_header PRIVATE advsim_testbenches_c_registers)

set(folder ${PROJECT_BINARY_DIR}/include/advsim)
set(headers)
foreach(chip adv7281 adv7281-m adv7281-ma adv7282a adv7282a-m adv7480)
  string(REPLACE "-" "_" stem ${chip})
  set(header ${folder}/${stem}_regs.h)
  add_custom_command(OUTPUT ${header} COMMAND advsim_write_register_header ${chip} ${header}
                     DEPENDS advsim_write_register_header VERBATIM)
  list(APPEND headers ${header})
endforeach()
add_custom_target(advsim_register_headers ALL DEPENDS ${headers})
