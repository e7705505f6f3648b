#include "loading/registry.hpp"

#include "support/abi.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

#include <set>

namespace engine {

void Registry::add_builtin(const sg_plugin* plugin) {
    const std::lock_guard lock(mutex_);
    try {
        adopt(plugin, sources_.emplace_back(Source{"this program", true, true}));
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
    defaults_ = defaults_in(places_.back());
    std::set<std::filesystem::path> seen;
    for (const Place& place : places_) {
        for (const LibraryFile& file : libraries_in(place, binding)) {
            std::error_code error;
            if (const auto real = std::filesystem::canonical(file.path, error); !error && !seen.insert(real).second) {
                continue;
            }
            Source& source = sources_.emplace_back(Source{to_utf8(file.path), place.is_bundled});
            for (const IndexEntry& entry : file.index) {
                source.entries.push_back({entry, source.path});
            }
            if (file.index.empty()) {
                load_source(source, activity);
            }
        }
    }
}

void Registry::load_indexed(Activity& activity) {
    const std::lock_guard lock(mutex_);
    for (Source& source : sources_) {
        load_source(source, activity);
    }
}

const sg_plugin* Registry::open(const std::string& path) {
    if (!is_script(to_path(path), binding) || binding.load_script == nullptr) {
        return libraries_.emplace_back(to_path(path)).plugin();
    }
    const sg_plugin* plugin = nullptr;
    if (const char* message = ""; binding.load_script(binding.data, path.c_str(), &plugin, &message) != SG_OK) {
        refuse("{}", message);
    }
    return plugin;
}

void Registry::load_source(Source& source, Activity& activity) {
    if (std::exchange(source.was_tried, true)) {
        return;
    }
    const std::string label = fmt::format("the library {}, while it was being loaded,", source.path);
    const Activity::Scope loading(activity, label.c_str());
    std::string reason = source.path + " does not have it, though its index says so.";
    try {
        const std::size_t refused = rejections_.size();
        adopt(open(source.path), source);
        reason = rejections_.size() > refused ? rejections_.back() : reason;
    } catch (const Failure& failure) {
        std::error_code error;
        const bool exists = std::filesystem::exists(to_path(source.path), error);
        reason = exists ? fmt::format("{} was refused: {}", source.path, failure.what()) : "it was not built";
        if (source.entries.empty()) {
            rejections_.push_back(reason);
        } else if (const std::string& packages = source.entries.front().about.packages; !packages.empty()) {
            reason += exists ? ". It needs " + packages + "." : ". Install " + packages + " and build again.";
        }
    }
    for (Entry& entry : source.entries) {
        entry.unavailable = entry.component == nullptr ? reason : "";
    }
}

void Registry::adopt(const sg_plugin* described, Source& source) {
    const sg_plugin plugin = checked_plugin(described);
    for (std::int64_t i = 0; i < plugin.component_count; ++i) {
        try {
            const auto* listed = plugin.components[i];
            sg_component abi = listed != nullptr ? widen<sg_component>(listed) : sg_component{};
            if (abi.kind == nullptr) {
                refuse("component {} has no kind; is its `size` set?", i + 1);
            }
            if (std::ranges::find(kinds(), abi.kind) == kinds().end()) {
                if (plugin.abi_minor > SG_ABI_MINOR) {
                    continue;
                }
                refuse("component {} has the unknown kind '{}'. {}", i + 1, abi.kind, suggest(abi.kind, kinds()));
            }
            require_served(abi.required_minor);
            abi.required_minor = plugin.required_minor;
            const Component& component = components_.emplace_back(abi, source.path, source.is_bundled);
            std::erase_if(source.entries, [&](const Entry& entry) {
                return entry.component == nullptr && entry.about.kind == component.kind() &&
                       entry.about.name == component.name();
            });
            source.entries.push_back({{component.kind(), component.name(), ""}, source.path, &component});
        } catch (const Failure& failure) {
            rejections_.push_back(fmt::format("A component of {} was refused: {}", source.path, failure.what()));
        }
    }
}

const Component* Registry::find(const std::string& kind, const std::string& name, Activity& activity) {
    const std::lock_guard lock(mutex_);
    const auto is_it = [&](const Entry& entry) { return entry.about.name == name && entry.about.kind == kind; };
    for (Source& source : sources_) {
        if (std::ranges::any_of(source.entries, is_it)) {
            load_source(source, activity);
            const Entry& entry = *std::ranges::find_if(source.entries, is_it);
            if (entry.component == nullptr) {
                refuse("{} '{}' is not available: {}", kind_in_words(kind), name, entry.unavailable);
            }
            return entry.component;
        }
    }
    return nullptr;
}

std::vector<Registry::Entry> Registry::entries(const std::string& kind) const {
    const std::lock_guard lock(mutex_);
    std::vector<Entry> found;
    for (const Source& source : sources_) {
        std::ranges::copy_if(source.entries, std::back_inserter(found),
                             [&](const Entry& entry) { return entry.about.kind == kind; });
    }
    return found;
}

std::vector<const Component*> Registry::loaded(const std::string& kind) const {
    std::vector<const Component*> found;
    for (const Entry& entry : entries(kind)) {
        if (entry.component != nullptr) {
            found.push_back(entry.component);
        }
    }
    return found;
}

const std::string& Registry::default_for(const std::string& role) const {
    const auto found = defaults_.find(role);
    if (found == defaults_.end()) {
        refuse("defaults.txt names no '{}'. The bundled plugins belong in {}.", role, to_utf8(places_.back().path));
    }
    return found->second;
}

std::vector<std::string> Registry::rejections() const {
    const std::lock_guard lock(mutex_);
    return rejections_;
}

} // namespace engine
