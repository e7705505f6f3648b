// The run that a command line describes.
#pragma once

#include "cli/arguments/arguments.hpp"
#include "cli/arguments/run_description.hpp"

namespace cli {

/// From `OBJECTIVE [key=value ...]` or `FILE.toml [key=value ...]`, and the options of run_options.hpp.
RunDescription describe_run(const Arguments& arguments);

/// From those options alone.
RunDescription describe_options(const Arguments& arguments);

/// From the words `NAME [key=value ...]`. Each key=value stays whole, whatever spaces and quotes it holds.
Choice choice_from_words(const std::string& kind, const std::vector<std::string>& words, const Origin& origin);

} // namespace cli
