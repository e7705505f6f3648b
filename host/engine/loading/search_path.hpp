// Where plugins are looked for.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace engine {

struct Place {
    std::filesystem::path path; ///< a folder or one library
    bool must_exist = false;
    bool is_bundled = false;

    /// Whether the user named it and it is not there, and the message for that.
    [[nodiscard]] bool is_missing() const;
    [[nodiscard]] std::string complaint() const;
};

/// In search order, ending with the bundled folder. The current folder is never among them unless it was given.
std::vector<Place> search_path(const std::vector<std::string>& given);

/// The libraries in a place, in order of their names.
std::vector<std::filesystem::path> libraries_in(const Place& place);

/// A bundled component whose library is heavy, so that it is loaded only for a run that names it.
struct OptionalComponent {
    std::string kind;
    std::string name;
    std::filesystem::path library;
    std::string packages;
};

std::vector<OptionalComponent> optional_components(const std::filesystem::path& bundled_folder);

} // namespace engine
