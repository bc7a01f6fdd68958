advsim_folder(USES models/core LINKS PkgConfig::Highway)
# SSSE3 adds compile time for processors that nobody simulates on.
target_compile_definitions(advsim_models_core_dsp PUBLIC HWY_DISABLED_TARGETS=HWY_SSSE3)
