advsim_folder(USES models/adv728x models/adv7480 models/base models/chips models/dsp
                   stimuli/analog stimuli/edid
                   stimuli/cec stimuli/encoder stimuli/hdmi stimuli/i2c stimuli/picture
                   stimuli/script
                   testbenches/board testbenches/conformance testbenches/i2c_log testbenches/i2s
                   testbenches/video
              LINKS Boost::program_options nlohmann_json::nlohmann_json)

add_executable(advsim main.cpp)
advsim_warnings(advsim)
target_link_libraries(advsim PRIVATE advsim_testbenches_command_sc)
target_compile_definitions(advsim PRIVATE ADVSIM_VERSION="${PROJECT_VERSION}")
set_target_properties(advsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
