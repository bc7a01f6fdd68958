advsim_folder(USES models/common/parts models/core testbenches/board/options
                   testbenches/board/session)
target_compile_definitions(advsim_testbenches_frontends_c PRIVATE ADVSIM_RELEASE="${PROJECT_VERSION}")
# Whoever links the library may include the register headers.
add_dependencies(advsim_testbenches_frontends_c advsim_register_headers)
