if(NOT ADVSIM_SYSTEMC)
  return()
endif()

advsim_folder(USES models/core stimuli/files/text stimuli/host/script testbenches/board/options
                   testbenches/frontends/exec testbenches/frontends/regress/expectations
                   testbenches/frontends/regress/scenario testbenches/monitors/coverage
                   testbenches/report testbenches/report/html
              LINKS nlohmann_json::nlohmann_json)
