#pragma once

#include <subgrad/plugin.h>

#include <filesystem>
#include <memory>

namespace boost::dll {
class shared_library;
}

namespace engine {

/// A loaded plugin library. It must outlive all that it handed out.
class Library {
public:
    /// Refuses a file that is no plugin, with the loader's own reason.
    explicit Library(const std::filesystem::path& file);

    [[nodiscard]] const sg_plugin* plugin() const { return plugin_; }

    /// ".so" or ".dll".
    static std::filesystem::path suffix();
    /// The file that holds the engine itself.
    static std::filesystem::path engine_file();

private:
    std::shared_ptr<boost::dll::shared_library> handle_;
    const sg_plugin* plugin_ = nullptr;
};

/// Refuses a minor version that is newer than this host's.
void require_served(std::uint64_t required_minor);
/// The plugin's description in this version's layout. Refuses a version that this host cannot serve.
sg_plugin checked_plugin(const sg_plugin* described);

} // namespace engine
