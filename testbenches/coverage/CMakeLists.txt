advsim_folder(USES models/adv728x models/adv7480 models/base models/common
              LINKS nlohmann_json::nlohmann_json)
