if(NOT ADVSIM_SYSTEMC)
  return()
endif()

advsim_folder(USES models/common models/common/parts models/core stimuli/files/picture
                   stimuli/host/script testbenches/board testbenches/board/options
                   testbenches/board/session testbenches/frontends/cli
                   testbenches/frontends/regress/scenario testbenches/receivers/i2s
                   testbenches/receivers/video testbenches/report testbenches/report/html
              LINKS OpenSSL::Crypto)
