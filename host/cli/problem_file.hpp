// The run that a TOML problem file describes.
#pragma once

#include "toml_file.hpp"

namespace cli {

/// Tells FILE.toml from the name of an objective.
bool is_problem_file(const std::string& word);

RunDescription read_problem_file(const std::string& path);

/// Reads one table of `file` whose keys are those of a problem file.
RunDescription describe_table(const TomlFile& file, const toml::table& table);

} // namespace cli
