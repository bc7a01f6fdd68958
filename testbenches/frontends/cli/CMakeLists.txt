if(NOT ADVSIM_SYSTEMC)
  return()
endif()

advsim_folder(USES models/adv728x/registers models/adv7480/registers models/common/parts
                   models/core stimuli/hdmi stimuli/hdmi/edid testbenches/board
                   testbenches/board/options testbenches/board/session testbenches/conformance
                   testbenches/monitors/coverage testbenches/report)

add_executable(advsim main.cpp)
advsim_warnings(advsim)
target_link_libraries(advsim PRIVATE advsim_testbenches_frontends_cli_sc advsim_testbenches_frontends_exec
                      advsim_testbenches_frontends_regress_expectations_sc advsim_testbenches_frontends_linux
                      advsim_testbenches_frontends_regress advsim_testbenches_tools_rom)
target_compile_definitions(advsim PRIVATE ADVSIM_VERSION="${PROJECT_VERSION}")
set_target_properties(advsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
