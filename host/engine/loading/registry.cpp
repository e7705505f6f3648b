#include "loading/registry.hpp"

#include "support/abi.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

#include <subgrad/cpp/spelling.hpp>

#include <set>

namespace engine {
namespace {

std::filesystem::path identity_of(const std::filesystem::path& file) {
    std::error_code error;
    const std::filesystem::path resolved = std::filesystem::canonical(file, error);
    return error ? file : resolved;
}

} // namespace

void Registry::add_builtin(const sg_plugin* plugin) {
    const std::lock_guard lock(mutex_);
    try {
        adopt(plugin, "this program", true);
    } catch (const Failure& failure) {
        rejections_.push_back(fmt::format("A plugin of this program was refused: {}", failure.what()));
    }
}

void Registry::load(Activity& activity) {
    const std::lock_guard lock(mutex_);
    if (!places_.empty()) {
        return;
    }
    places_ = search_path(given_paths_);
    optional_ = optional_components(places_.back().path);
    for (const Place& place : places_) {
        for (const std::filesystem::path& file : libraries_in(place)) {
            load_library(file, place.is_bundled, activity);
            if (std::string& failure = attempts_[identity_of(file)]; !failure.empty()) {
                rejections_.push_back(fmt::format("{} was refused: {}", to_utf8(file), std::exchange(failure, "")));
            }
        }
    }
}

void Registry::load_optional(const OptionalComponent& component, Activity& activity) {
    const std::lock_guard lock(mutex_);
    if (std::filesystem::exists(component.library)) {
        load_library(component.library, true, activity);
    }
}

void Registry::load_library(const std::filesystem::path& file, bool is_bundled, Activity& activity) {
    const auto [attempt, is_new] = attempts_.try_emplace(identity_of(file));
    if (!is_new) {
        return;
    }
    const std::string label = fmt::format("the library {}, while it was being loaded,", to_utf8(file));
    const Activity::Scope loading(activity, label.c_str());
    try {
        adopt(libraries_.emplace_back(file).plugin(), to_utf8(file), is_bundled);
    } catch (const Failure& failure) {
        attempt->second = failure.what();
    }
}

void Registry::adopt(const sg_plugin* described, const std::string& library, bool is_bundled) {
    const sg_plugin plugin = checked_plugin(described);
    for (std::int64_t i = 0; i < plugin.component_count; ++i) {
        try {
            const auto* listed = plugin.components[i];
            const sg_component component = listed != nullptr ? widen<sg_component>(listed) : sg_component{};
            if (component.kind == nullptr) {
                refuse("component {} has no kind; is its `size` set?", i + 1);
            }
            if (std::find(kinds().begin(), kinds().end(), component.kind) != kinds().end()) {
                components_.emplace_back(component, library, is_bundled);
            } else if (plugin.abi_minor <= SG_ABI_MINOR) {
                refuse("component {} has the unknown kind '{}'. {}", i + 1, component.kind,
                       suggest(component.kind, kinds()));
            }
        } catch (const Failure& failure) {
            rejections_.push_back(fmt::format("A component of {} was refused: {}", library, failure.what()));
        }
    }
}

const Component* Registry::first(const std::string& kind, const std::string& name) const {
    const auto found = std::find_if(components_.begin(), components_.end(), [&](const Component& component) {
        return component.name() == name && component.kind() == kind;
    });
    return found != components_.end() ? &*found : nullptr;
}

const Component& Registry::find(const std::string& kind, const std::string& name, Activity& activity) {
    const std::lock_guard lock(mutex_);
    for (const OptionalComponent& component : optional_) {
        if (component.kind == kind && component.name == name && first(kind, name) == nullptr) {
            load_optional(component, activity);
            if (const std::string reason = why_unavailable(component); !reason.empty()) {
                refuse("{} '{}' is not available: {}", kind_in_words(kind), name, reason);
            }
        }
    }
    const Component* component = first(kind, name);
    if (component == nullptr) {
        refuse_unknown(kind, name);
    }
    return *component;
}

void Registry::refuse_unknown(const std::string& kind, const std::string& name) const {
    std::set<std::string> names;
    for (const Component* component : all(kind)) {
        names.insert(component->name());
    }
    for (const OptionalComponent& component : optional_) {
        if (component.kind == kind) {
            names.insert(component.name);
        }
    }
    std::string hints = suggest(name, {names.begin(), names.end()});
    for (const std::string& other : kinds()) {
        if (first(other, name) != nullptr) {
            hints += fmt::format(" The name belongs to the {} '{}'.", kind_in_words(other), name);
        }
    }
    if (sg::nearest_word(name, names).empty()) {
        hints += " For a plugin of your own, give --plugin-path.";
    }
    if (names.empty()) {
        hints += fmt::format(" The bundled plugins belong in {}.", to_utf8(places_.back().path));
    }
    for (const std::string& rejection : rejections_) {
        hints += "\n" + rejection;
    }
    refuse("there is no {} '{}'. {}", kind_in_words(kind), name, hints);
}

std::vector<const Component*> Registry::all(const std::string& kind) const {
    const std::lock_guard lock(mutex_);
    std::vector<const Component*> found;
    for (const Component& component : components_) {
        if (component.kind() == kind) {
            found.push_back(&component);
        }
    }
    return found;
}

std::vector<std::string> Registry::rejections() const {
    const std::lock_guard lock(mutex_);
    return rejections_;
}

std::string Registry::why_unavailable(const OptionalComponent& component) const {
    const std::lock_guard lock(mutex_);
    const auto attempt = attempts_.find(identity_of(component.library));
    if (attempt == attempts_.end()) {
        return fmt::format("it was not built. Install {} and build again.", component.packages);
    }
    if (attempt->second.empty()) {
        return "";
    }
    return fmt::format("{} was refused: {}. It needs {}.", to_utf8(component.library), attempt->second,
                       component.packages);
}

} // namespace engine
