// Where plugins are looked for.
#pragma once

#include <subgrad/binding.h>

#include <filesystem>
#include <map>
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

/// A component that an index names, so that its library need not be loaded for a run that does not use it.
struct IndexEntry {
    std::string kind;
    std::string name;
    std::string packages; ///< what the library needs installed; may be empty
};

struct LibraryFile {
    std::filesystem::path path;    ///< it may be missing where there is an index
    std::vector<IndexEntry> index; ///< from NAME.index beside it; empty for a library that is always loaded
};

inline bool is_script(const std::filesystem::path& file, const sg_binding& binding) {
    return binding.script_suffix != nullptr && file.extension() == binding.script_suffix;
}

/// The libraries and scripts in a place, in order of their names.
std::vector<LibraryFile> libraries_in(const Place& place, const sg_binding& binding);

/// From defaults.txt in that folder: for each role, the component that serves where the user names none.
std::map<std::string, std::string> defaults_in(const Place& place);

} // namespace engine
