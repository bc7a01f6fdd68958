advsim_folder(USES models/base models/power stimuli/cec stimuli/i2c stimuli/picture
                   testbenches/board testbenches/coverage testbenches/i2c_log testbenches/i2s
                   testbenches/options testbenches/trackers testbenches/video
              LINKS nlohmann_json::nlohmann_json)
