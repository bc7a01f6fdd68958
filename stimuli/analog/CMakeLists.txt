advsim_folder(USES models/base stimuli/encoder stimuli/picture
              LINKS PkgConfig::SndFile nlohmann_json::nlohmann_json)
