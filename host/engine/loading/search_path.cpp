#include "loading/search_path.hpp"

#include "loading/library.hpp"
#include "support/platform.hpp"
#include "support/text.hpp"

#include <algorithm>
#include <fstream>

namespace engine {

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

std::vector<std::filesystem::path> libraries_in(const Place& place) {
    std::error_code error;
    if (std::filesystem::is_regular_file(place.path, error)) {
        return {place.path};
    }
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::directory_iterator(place.path, error)) {
        if (entry.path().extension() == Library::suffix() && entry.is_regular_file(error)) {
            files.push_back(entry.path());
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

std::vector<OptionalComponent> optional_components(const std::filesystem::path& bundled_folder) {
    const std::filesystem::path folder = bundled_folder / "optional";
    std::ifstream index(folder / "index.txt");
    std::vector<OptionalComponent> components;
    OptionalComponent component;
    std::string stem;
    while (index >> component.kind >> component.name >> stem && std::getline(index, component.packages)) {
        component.library = (folder / stem).concat(Library::suffix().native());
        component.packages = std::string(trim(component.packages));
        components.push_back(component);
    }
    return components;
}

} // namespace engine
