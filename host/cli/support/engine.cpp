#include "cli/support/engine.hpp"

#include "cli/support/errors.hpp"

#include <new>

namespace cli {
namespace {

template <class T> T* allocated(T* pointer) {
    if (pointer == nullptr) {
        throw std::bad_alloc();
    }
    return pointer;
}

} // namespace

Engine create_engine(const std::vector<std::string>& plugin_paths) {
    sg_engine* engine = allocated(sg_engine_create(sg::c_strings(plugin_paths).data(), std::ssize(plugin_paths)));
    sg_engine_bind(engine, interpreter.binding);
    return {engine, sg_engine_destroy};
}

Run create_run(const Engine& engine) {
    return {allocated(sg_run_create(engine.get())), sg_run_destroy};
}

const sg_catalogue& catalogue_of(const Engine& engine) {
    return *allocated(sg_engine_catalogue(engine.get()));
}

std::string read_text(const Run& run, const std::string& path) {
    const char* text = nullptr;
    if (sg_run_read_text(run.get(), path.c_str(), &text) != SG_OK) {
        throw InputError(text);
    }
    return text;
}

} // namespace cli
