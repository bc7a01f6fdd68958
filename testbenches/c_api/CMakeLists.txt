advsim_folder(USES models/adv728x models/base stimuli/edid stimuli/encoder stimuli/script
                   testbenches/board testbenches/options)
target_compile_definitions(advsim_testbenches_c_api PRIVATE ADVSIM_RELEASE="${PROJECT_VERSION}")
# Whoever links the library may include the register headers.
add_dependencies(advsim_testbenches_c_api advsim_register_headers)
