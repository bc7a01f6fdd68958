# Only the command and the fuzzers read scenarios.
if(ADVSIM_SYSTEMC)
  set(need REQUIRED)
endif()
pkg_check_modules(AdvsimYaml ${need} IMPORTED_TARGET GLOBAL yaml-0.1)
if(NOT AdvsimYaml_FOUND)
  return()
endif()

advsim_folder(USES models/common/parts models/core stimuli/analog/encoder stimuli/files/text
                   stimuli/hdmi stimuli/host/script testbenches/board/options
                   testbenches/monitors/coverage
              LINKS PkgConfig::AdvsimYaml)
