#include "support/platform.hpp"

#include "support/text.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace engine {
namespace {

#ifdef _WIN32
constexpr char path_list_separator = ';';

std::string environment(const char* name) {
    const wchar_t* value = _wgetenv(std::wstring(name, name + std::strlen(name)).c_str());
    return value != nullptr ? to_utf8(value) : "";
}
#else
constexpr char path_list_separator = ':';

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}
#endif

} // namespace

std::vector<std::filesystem::path> environment_paths(const char* name) {
    std::vector<std::filesystem::path> paths;
    for (const std::string& entry : split(environment(name), path_list_separator)) {
        if (!entry.empty()) {
            paths.push_back(to_path(entry));
        }
    }
    return paths;
}

#ifdef _WIN32

std::filesystem::path user_data_folder() {
    return to_path(environment("LOCALAPPDATA"));
}

std::int64_t usable_memory() {
    MEMORYSTATUSEX status{};
    status.dwLength = sizeof(status);
    GlobalMemoryStatusEx(&status);
    return static_cast<std::int64_t>(status.ullTotalPhys);
}

gzFile open_for_reading(const std::filesystem::path& path) {
    return gzopen_w(path.c_str(), "rbN");
}

gzFile open_standard_input() {
    const int input = _dup(0);
    _setmode(input, _O_BINARY);
    return gzdopen(input, "rb");
}

#else

std::filesystem::path user_data_folder() {
    if (std::filesystem::path chosen = environment("XDG_DATA_HOME"); chosen.is_absolute()) {
        return chosen;
    }
    const std::filesystem::path home = environment("HOME");
    return home.is_absolute() ? home / ".local" / "share" : "";
}

std::int64_t usable_memory() {
    std::int64_t bytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
    if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < static_cast<rlim_t>(bytes)) {
        bytes = static_cast<std::int64_t>(limit.rlim_cur);
    }
    if (std::int64_t container = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> container) {
        bytes = std::min(bytes, container);
    }
    return bytes;
}

gzFile open_for_reading(const std::filesystem::path& path) {
    return gzopen(path.c_str(), "rbe");
}

gzFile open_standard_input() {
    return gzdopen(dup(STDIN_FILENO), "rb");
}

#endif

} // namespace engine
