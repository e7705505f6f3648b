// The run that a TOML problem file describes.
#pragma once

#include "cli/arguments/toml_file.hpp"

namespace cli {

/// Tells FILE.toml from the name of an objective.
bool is_problem_file(const std::string& word);

RunDescription read_problem_file(const std::string& path);

/// Reads one table of `file` whose keys are those of a problem file. It leaves `own_keys` to the caller.
RunDescription describe_table(const TomlFile& file, const toml::table& table,
                              const std::vector<std::string>& own_keys = {});

} // namespace cli
