#include "input/file_ledger.hpp"

#include "common/output_checks.hpp"
#include "support/failure.hpp"

#include <algorithm>

namespace engine {
namespace {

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
    if (common::lists_same_file(outputs_, path)) {
        refuse_overwriting(path);
    }
    inputs_.push_back(path);
}

void FileLedger::add_output(const std::string& path) {
    if (common::lists_same_file(inputs_, path)) {
        refuse_overwriting(path);
    }
    if (common::lists_same_file(outputs_, path)) {
        refuse("'{}' is named for two outputs; give each a file of its own", path);
    }
    if (const auto reason = common::why_not_writable(path)) {
        refuse("{}", *reason);
    }
    outputs_.push_back(path);
}

} // namespace engine
