if(NOT ADVSIM_SYSTEMC)
  return()
endif()

advsim_folder(USES models/adv728x models/adv7480 models/base models/parts stimuli/edid stimuli/hdmi
                   testbenches/board testbenches/conformance testbenches/coverage
                   testbenches/options testbenches/session)

add_executable(advsim main.cpp)
advsim_warnings(advsim)
target_link_libraries(advsim PRIVATE advsim_testbenches_command_sc advsim_testbenches_exec
                      advsim_testbenches_judge_sc advsim_testbenches_linux
                      advsim_testbenches_regress advsim_testbenches_rom)
target_compile_definitions(advsim PRIVATE ADVSIM_VERSION="${PROJECT_VERSION}")
set_target_properties(advsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
