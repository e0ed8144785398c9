froblins_tests(sculpt froblins_sculpt nlohmann_json::nlohmann_json)
