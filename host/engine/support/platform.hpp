// All that differs between operating systems.
#pragma once

#include <zlib.h>

#include <cstdint>
#include <filesystem>
#include <vector>

namespace engine {

/// The paths in an environment variable, separated as in PATH. Empty entries are left out.
std::vector<std::filesystem::path> environment_paths(const char* name);
/// Where the user's applications keep data; empty where that is not known.
std::filesystem::path user_data_folder();

/// The machine's memory in bytes, or less where the process is limited.
std::int64_t usable_memory();

/// Both give nullptr and set errno on failure.
gzFile open_for_reading(const std::filesystem::path& path);
gzFile open_standard_input();

} // namespace engine
