// Owners of the embedding API's handles, and views of what it returns.
#pragma once

#include "common/text.hpp"

#include <subgrad/binding.h>
#include <subgrad/cpp/structs.hpp>

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace cli {

using common::text_or_empty;
using common::to_path;
using common::to_utf8;

using Engine = std::unique_ptr<sg_engine, decltype(&sg_engine_destroy)>;
using Run = std::unique_ptr<sg_run, decltype(&sg_run_destroy)>;

/// The Python package runs this program inside its interpreter, and sets these first.
struct Interpreter {
    const sg_binding* binding = nullptr;
    std::vector<std::string> command; ///< starts the program again in that way
};
inline Interpreter interpreter;

/// All of the program. Gives its exit code.
int run_program(int argc, char** argv);

Engine create_engine(const std::vector<std::string>& plugin_paths);
Run create_run(const Engine& engine);
const sg_catalogue& catalogue_of(const Engine& engine);

/// The file's content as UTF-8. The run will then refuse the file as an output.
std::string read_text(const Run& run, const std::string& path);

/// Empty where `first` is null.
template <class T> std::span<const T> items(const T* first, int64_t count) {
    return {first, first == nullptr ? 0 : static_cast<std::size_t>(count)};
}

} // namespace cli
