#include "loading/search_path.hpp"

#include "loading/library.hpp"
#include "support/platform.hpp"
#include "support/text.hpp"

#include <fstream>
#include <sstream>

namespace engine {
namespace {

/// Each line has two words, and perhaps further text. One that begins with '#' is a comment.
template <class Stream> std::vector<IndexEntry> read_index(Stream file) {
    std::vector<IndexEntry> entries;
    for (std::string line; std::getline(file, line);) {
        std::istringstream words(line.starts_with("\xEF\xBB\xBF") ? line.substr(3) : line);
        if (IndexEntry entry; words >> entry.kind >> entry.name && entry.kind.front() != '#') {
            std::getline(words, entry.packages);
            entry.packages = std::string(trim(entry.packages));
            entries.push_back(entry);
        }
    }
    return entries;
}

} // namespace

bool Place::is_missing() const {
    std::error_code error;
    return must_exist && !std::filesystem::exists(path, error);
}

std::string Place::complaint() const {
    return "the plugin path '" + to_utf8(path) + "' does not exist; give a folder of plugins or one library";
}

std::vector<Place> search_path(const std::vector<std::string>& given) {
    std::vector<Place> places;
    places.reserve(given.size());
    for (const std::string& path : given) {
        places.push_back({.path = to_path(path), .must_exist = true});
    }
    for (const std::filesystem::path& path : environment_paths("SUBGRAD_PLUGIN_PATH")) {
        places.push_back({.path = path});
    }
    if (const std::filesystem::path data = user_data_folder(); !data.empty()) {
        places.push_back({.path = data / "subgrad" / "plugins"});
    }
    const std::filesystem::path prefix = Library::engine_file().parent_path().parent_path();
    places.push_back({.path = prefix / SUBGRAD_PLUGIN_DIR, .is_bundled = true});
    return places;
}

std::vector<LibraryFile> libraries_in(const Place& place, const sg_binding& binding) {
    std::error_code error;
    if (std::filesystem::is_regular_file(place.path, error)) {
        return {{place.path, {}}};
    }
    std::map<std::filesystem::path, std::vector<IndexEntry>> found;
    for (const std::filesystem::path& folder : {place.path, place.is_bundled ? place.path / "optional" : ""}) {
        for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
            std::filesystem::path path = entry.path();
            if (path.extension() == Library::suffix() && entry.is_regular_file(error)) {
                found.try_emplace(path);
            } else if (is_script(path, binding) && binding.index_script != nullptr) {
                if (const char* text = ""; binding.index_script(binding.data, to_utf8(path).c_str(), &text) == SG_OK) {
                    found[path] = read_index(std::istringstream(text));
                }
            } else if (auto index =
                           path.extension() == ".index" ? read_index(std::ifstream(path)) : std::vector<IndexEntry>();
                       !index.empty()) {
                found[path.replace_extension(Library::suffix())] = std::move(index);
            }
        }
    }
    // An optional library with no index was left behind by an older version.
    std::erase_if(found, [&](const auto& file) {
        return place.is_bundled && file.second.empty() && file.first.parent_path() != place.path;
    });
    std::vector<LibraryFile> files;
    files.reserve(found.size());
    for (auto& [path, index] : found) {
        files.push_back({path, std::move(index)});
    }
    return files;
}

std::map<std::string, std::string> defaults_in(const Place& place) {
    std::map<std::string, std::string> defaults;
    for (const auto& [role, name, remark] : read_index(std::ifstream(place.path / "defaults.txt"))) {
        defaults[role] = name;
    }
    return defaults;
}

} // namespace engine
