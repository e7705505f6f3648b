#pragma once

#include "loading/component.hpp"
#include "loading/library.hpp"
#include "loading/search_path.hpp"
#include "support/activity.hpp"

#include <deque>
#include <map>
#include <mutex>

namespace engine {

/// All the components that can be found, in search order. Any thread may call it.
class Registry {
public:
    explicit Registry(std::vector<std::string> given_paths) : given_paths_(std::move(given_paths)) {}

    void add_builtin(const sg_plugin* plugin);
    /// Loads all but the optional libraries, once. The queries below come after it.
    void load(Activity& activity);
    void load_optional(const OptionalComponent& component, Activity& activity);

    /// The first of that name. Refuses an unknown name with the nearest one, and an absent one with what to install.
    const Component& find(const std::string& kind, const std::string& name, Activity& activity);
    /// The loaded components of a kind, hidden ones included.
    [[nodiscard]] std::vector<const Component*> all(const std::string& kind) const;
    [[nodiscard]] std::vector<std::string> rejections() const;
    /// Why an optional component that was tried is not there; empty where it is.
    [[nodiscard]] std::string why_unavailable(const OptionalComponent& component) const;

    [[nodiscard]] const std::vector<Place>& places() const { return places_; }
    [[nodiscard]] const std::vector<OptionalComponent>& optional() const { return optional_; }

private:
    void load_library(const std::filesystem::path& file, bool is_bundled, Activity& activity);
    void adopt(const sg_plugin* described, const std::string& library, bool is_bundled);
    [[nodiscard]] const Component* first(const std::string& kind, const std::string& name) const;
    [[noreturn]] void refuse_unknown(const std::string& kind, const std::string& name) const;

    mutable std::recursive_mutex mutex_;
    std::vector<std::string> given_paths_;
    std::vector<Place> places_;
    std::vector<OptionalComponent> optional_;
    std::vector<Library> libraries_;
    std::deque<Component> components_;
    std::vector<std::string> rejections_;
    /// For each file that was tried, why it failed; empty where it loaded.
    std::map<std::filesystem::path, std::string> attempts_;
};

} // namespace engine
