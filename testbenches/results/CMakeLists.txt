advsim_folder(USES models/base stimuli/cec stimuli/i2c stimuli/picture testbenches/board
                   testbenches/i2c_log testbenches/i2s testbenches/video
              LINKS nlohmann_json::nlohmann_json)
