if(NOT ADVSIM_SYSTEMC)
  return()
endif()

pkg_check_modules(Crypto REQUIRED IMPORTED_TARGET GLOBAL libcrypto)
advsim_folder(USES models/base models/chips stimuli/picture stimuli/script testbenches/board
                   testbenches/command testbenches/html testbenches/i2s testbenches/options
                   testbenches/results testbenches/scenario testbenches/video
              LINKS PkgConfig::Crypto)
