subgrad_bundled_plugin(reports common-output nlohmann_json::nlohmann_json)
