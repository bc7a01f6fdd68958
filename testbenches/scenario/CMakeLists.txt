# Only the command and the fuzzers read scenarios.
if(ADVSIM_SYSTEMC)
  set(need REQUIRED)
endif()
pkg_check_modules(Yaml ${need} IMPORTED_TARGET GLOBAL yaml-0.1)
if(NOT Yaml_FOUND)
  return()
endif()

advsim_folder(USES models/base models/parts stimuli/encoder stimuli/hdmi stimuli/script
                   stimuli/text testbenches/coverage testbenches/options
              LINKS PkgConfig::Yaml)
