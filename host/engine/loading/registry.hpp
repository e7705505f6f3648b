#pragma once

#include "loading/component.hpp"
#include "loading/library.hpp"
#include "loading/search_path.hpp"
#include "support/activity.hpp"

#include <deque>
#include <mutex>
#include <optional>

namespace engine {

/// All the components that can be found, in search order. Any thread may call it.
class Registry {
public:
    /// A component that is loaded, or that only an index has named so far.
    struct Entry {
        IndexEntry about;
        std::string library;
        const Component* component = nullptr;
        std::string unavailable = {}; ///< why its library, once tried, did not give it
    };

    explicit Registry(std::vector<std::string> given_paths) : given_paths_(std::move(given_paths)) {}

    void add_builtin(const sg_plugin* plugin);
    /// Loads the libraries that have no index, once. The queries below come after it.
    void load(Activity& activity);
    void load_indexed(Activity& activity);

    /// The first of that name, or nullptr. Refuses one that is not available, with what to install.
    const Component* find(const std::string& kind, const std::string& name, Activity& activity);
    /// Those of a kind, hidden ones included.
    [[nodiscard]] std::vector<Entry> entries(const std::string& kind) const;
    [[nodiscard]] std::vector<const Component*> loaded(const std::string& kind) const;
    /// The name of the component that serves in a role of defaults.txt.
    [[nodiscard]] const std::string& default_for(const std::string& role) const;
    [[nodiscard]] std::vector<std::string> rejections() const;
    [[nodiscard]] const std::vector<Place>& places() const { return places_; }

    sg_binding binding{};

private:
    struct Source {
        std::string path;
        bool is_bundled = false;
        bool was_tried = false;
        std::vector<Entry> entries = {};
    };

    void load_source(Source& source, Activity& activity);
    const sg_plugin* open(const std::string& path);
    void adopt(const sg_plugin* described, Source& source);

    mutable std::recursive_mutex mutex_;
    std::vector<std::string> given_paths_;
    std::vector<Place> places_;
    std::map<std::string, std::string> defaults_;
    std::vector<Library> libraries_;
    std::deque<Component> components_;
    std::deque<Source> sources_;
    std::vector<std::string> rejections_;
};

} // namespace engine
