#include "loading/library.hpp"

#include "support/abi.hpp"
#include "support/failure.hpp"

#include <boost/dll/runtime_symbol_info.hpp>
#include <boost/dll/shared_library.hpp>

#include <array>
#include <fstream>

namespace engine {
namespace {

bool looks_like_library(const std::filesystem::path& file) {
    std::array<char, 4> start{};
    std::ifstream stream(file, std::ios::binary);
    stream.read(start.data(), start.size());
    const std::string_view magic(start.data(), start.size());
    return !stream.is_open() || magic == "\177ELF" || magic.starts_with("MZ") || magic.ends_with("\xed\xfe");
}

/// Boost.DLL wraps dlerror's text in its own, and adds an error code that has nothing to do with the cause.
std::string loader_reason(const std::system_error& error) {
    const std::string whole = error.what();
    constexpr std::string_view opening = "dlerror system message: ";
    const std::size_t found = whole.find(opening);
    if (found == std::string::npos) {
        return error.code().message() + " (the file exists, so a library or symbol that it needs may be missing)";
    }
    const std::size_t first = found + opening.size();
    const std::string reason = whole.substr(first, whole.rfind(')') - first);
    const bool lacks_dependency = reason.find("cannot open shared object file: No such") != std::string::npos;
    return lacks_dependency ? "a library that it needs is missing: " + reason : reason;
}

} // namespace

Library::Library(const std::filesystem::path& file) {
    namespace mode = boost::dll::load_mode;
    try {
        // On Windows the last flag lets a plugin's own dependencies lie beside it.
        handle_ = std::make_shared<boost::dll::shared_library>(
            std::filesystem::absolute(file), mode::rtld_now | mode::rtld_local | mode::load_with_altered_search_path);
    } catch (const std::system_error& error) {
        refuse("{}", looks_like_library(file) ? loader_reason(error) : "it is not a shared library");
    }
    if (!handle_->has(SG_PLUGIN_ENTRY_NAME)) {
        refuse("it is a library but no plugin: it does not export {}", SG_PLUGIN_ENTRY_NAME);
    }
    const auto entry = &handle_->get<std::remove_pointer_t<sg_plugin_entry_function>>(SG_PLUGIN_ENTRY_NAME);
    plugin_ = entry(SG_ABI_MAJOR, SG_ABI_MINOR);
}

std::filesystem::path Library::suffix() {
    return boost::dll::shared_library::suffix();
}

std::filesystem::path Library::engine_file() {
    return std::filesystem::weakly_canonical(boost::dll::symbol_location(looks_like_library));
}

void require_served(std::uint64_t required_minor) {
    if (required_minor > SG_ABI_MINOR) {
        refuse("it needs ABI {}.{} or later, and this host has ABI {}.{}; install a newer subgrad", SG_ABI_MAJOR,
               required_minor, SG_ABI_MAJOR, SG_ABI_MINOR);
    }
}

sg_plugin checked_plugin(const sg_plugin* described) {
    if (described == nullptr) {
        refuse("its entry gave no description for a host of ABI {}.{}", SG_ABI_MAJOR, SG_ABI_MINOR);
    }
    if (described->abi_major != SG_ABI_MAJOR) {
        refuse("it was built for ABI {}.{}, and this host has ABI {}.{}; the major versions must agree",
               described->abi_major, described->abi_minor, SG_ABI_MAJOR, SG_ABI_MINOR);
    }
    const auto plugin = widen<sg_plugin>(described);
    require_served(plugin.required_minor);
    if (plugin.components == nullptr || plugin.component_count <= 0) {
        refuse("it lists no component");
    }
    return plugin;
}

} // namespace engine
