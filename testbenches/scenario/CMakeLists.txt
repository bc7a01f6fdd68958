if(NOT ADVSIM_SYSTEMC)
  return()
endif()

pkg_check_modules(Yaml REQUIRED IMPORTED_TARGET GLOBAL yaml-0.1)
advsim_folder(USES models/adv728x models/base stimuli/encoder stimuli/hdmi
                   stimuli/script stimuli/text testbenches/coverage testbenches/options
              LINKS PkgConfig::Yaml)
