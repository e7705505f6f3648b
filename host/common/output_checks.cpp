#include "common/output_checks.hpp"

#include "common/text.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>

namespace common {
namespace {

bool is_device_or_pipe(const std::filesystem::path& path) {
    std::error_code error;
    return std::filesystem::is_other(path, error);
}

std::filesystem::path resolved(const std::filesystem::path& path) {
    std::error_code error;
    const std::filesystem::path whole =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    return error ? path : whole;
}

} // namespace

bool lists_same_file(const std::vector<std::string>& paths, const std::string& path) {
    const std::filesystem::path file = to_path(path);
    return !is_device_or_pipe(file) && std::any_of(paths.begin(), paths.end(), [&](const std::string& listed) {
        const std::filesystem::path other = to_path(listed == "-" ? "/dev/stdin" : listed);
        std::error_code error;
        return std::filesystem::equivalent(file, other, error) || resolved(file) == resolved(other);
    });
}

std::optional<std::string> why_not_writable(const std::string& path) {
    if (path == "-") {
        return "'-' is no output; give a file's path, or /dev/stdout";
    }
    const std::filesystem::path file = to_path(path);
    if (is_device_or_pipe(file)) {
        return std::nullopt;
    }
    std::error_code error;
    const bool existed = std::filesystem::exists(file, error);
    if (!std::ofstream(file, std::ios::app)) {
        const std::string cause = std::generic_category().message(errno);
        return "cannot write '" + path + "': " + cause;
    }
    if (!existed) {
        std::filesystem::remove(resolved(file), error);
    }
    return std::nullopt;
}

} // namespace common
