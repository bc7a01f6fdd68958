if(NOT ADVSIM_SYSTEMC)
  return()
endif()

advsim_folder(USES models/base models/common models/parts stimuli/picture stimuli/script
                   testbenches/command testbenches/html testbenches/i2s testbenches/options
                   testbenches/scenario testbenches/session testbenches/video
              LINKS OpenSSL::Crypto)
