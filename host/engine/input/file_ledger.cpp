#include "input/file_ledger.hpp"

#include "support/failure.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>

namespace engine {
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

bool lists_same_file(const std::vector<std::string>& paths, const std::string& path) {
    const std::filesystem::path file = to_path(path);
    return !is_device_or_pipe(file) && std::any_of(paths.begin(), paths.end(), [&](const std::string& listed) {
        const std::filesystem::path other = to_path(listed == "-" ? "/dev/stdin" : listed);
        std::error_code error;
        return std::filesystem::equivalent(file, other, error) || resolved(file) == resolved(other);
    });
}

void check_writable(const std::string& path) {
    const std::filesystem::path file = to_path(path);
    if (is_device_or_pipe(file)) {
        return;
    }
    std::error_code error;
    const bool existed = std::filesystem::exists(file, error);
    if (!std::ofstream(file, std::ios::app)) {
        refuse("cannot write '{}': {}", path, std::generic_category().message(errno));
    }
    if (!existed) {
        std::filesystem::remove(resolved(file), error);
    }
}

[[noreturn]] void refuse_overwriting(const std::string& path) {
    refuse("'{}' is an input of this run and would be overwritten; choose another name for the output, also when "
           "carrying on from a solution",
           path);
}

} // namespace

void FileLedger::add_input(const std::string& path) {
    if (path == "-" && std::find(inputs_.begin(), inputs_.end(), path) != inputs_.end()) {
        refuse("standard input can be read only once; give a file for all inputs but one");
    }
    if (lists_same_file(outputs_, path)) {
        refuse_overwriting(path);
    }
    inputs_.push_back(path);
}

void FileLedger::add_output(const std::string& path) {
    if (path == "-") {
        refuse("'-' is no output; give a file's path, or /dev/stdout");
    }
    if (lists_same_file(inputs_, path)) {
        refuse_overwriting(path);
    }
    if (lists_same_file(outputs_, path)) {
        refuse("'{}' is named for two outputs; give each a file of its own", path);
    }
    check_writable(path);
    outputs_.push_back(path);
}

} // namespace engine
