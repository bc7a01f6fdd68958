if(NOT ADVSIM_SYSTEMC)
  return()
endif()

advsim_folder(USES models/base models/chips stimuli/picture stimuli/script testbenches/board
                   testbenches/command testbenches/html testbenches/i2s testbenches/options
                   testbenches/results testbenches/scenario testbenches/video
              LINKS OpenSSL::Crypto)
