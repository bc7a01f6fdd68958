advsim_tests(LINKS nlohmann_json::nlohmann_json)
