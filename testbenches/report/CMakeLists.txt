advsim_folder(USES models/common/power models/core stimuli/files/picture stimuli/hdmi/cec
                   stimuli/host/i2c testbenches/monitors/coverage testbenches/receivers/i2s
                   testbenches/receivers/video testbenches/report/html
              LINKS nlohmann_json::nlohmann_json)
