advsim_folder(USES models/core stimuli/analog/encoder stimuli/files/picture
              LINKS PkgConfig::SndFile nlohmann_json::nlohmann_json)
