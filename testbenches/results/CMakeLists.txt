advsim_folder(USES models/afe models/base models/power stimuli/cec stimuli/i2c stimuli/picture
                   testbenches/board testbenches/coverage testbenches/i2c_log testbenches/i2s
                   testbenches/html testbenches/options testbenches/trackers testbenches/video
              LINKS nlohmann_json::nlohmann_json)
