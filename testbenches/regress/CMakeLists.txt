if(NOT ADVSIM_SYSTEMC)
  return()
endif()

advsim_folder(USES models/base stimuli/script stimuli/text testbenches/coverage testbenches/exec
                   testbenches/html testbenches/judge testbenches/options testbenches/results
                   testbenches/scenario
              LINKS nlohmann_json::nlohmann_json)
