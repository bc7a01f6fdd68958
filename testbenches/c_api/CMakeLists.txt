advsim_folder(USES models/base models/parts testbenches/options testbenches/session)
target_compile_definitions(advsim_testbenches_c_api PRIVATE ADVSIM_RELEASE="${PROJECT_VERSION}")
# Whoever links the library may include the register headers.
add_dependencies(advsim_testbenches_c_api advsim_register_headers)
