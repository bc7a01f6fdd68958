advsim_folder(USES models/adv728x/registers models/adv7480/registers models/core models/common
              LINKS nlohmann_json::nlohmann_json)
