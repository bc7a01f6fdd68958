advsim_folder(USES models/base models/power stimuli/cec stimuli/i2c stimuli/picture
                   testbenches/coverage testbenches/html testbenches/i2s testbenches/video
              LINKS nlohmann_json::nlohmann_json)
