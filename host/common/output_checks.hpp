// What is asked of an output before any work begins.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace common {

/// Whether writing to `path` would overwrite one of `paths`, where "-" is standard input. The files need not exist.
bool lists_same_file(const std::vector<std::string>& paths, const std::string& path);

/// A message where `path` cannot be written. Leaves the file as it is, or absent.
std::optional<std::string> why_not_writable(const std::string& path);

} // namespace common
