#include "api/catalogue.hpp"

#include "support/text.hpp"

namespace engine {

Catalogue::Catalogue(Registry& registry) {
    Activity unwatched;
    registry.load(unwatched);
    for (const OptionalComponent& component : registry.optional()) {
        registry.load_optional(component, unwatched);
    }
    for (const std::string& kind : kinds()) {
        list_kind(registry, kind);
    }
    std::vector<std::string> rejections = registry.rejections();
    std::vector<std::string> places;
    for (const Place& place : registry.places()) {
        places.push_back(to_utf8(place.path));
        if (place.is_missing()) {
            rejections.push_back(place.complaint());
        }
    }
    rejections_ = StringList(std::move(rejections));
    places_ = StringList(std::move(places));
    abi_ = {sizeof(sg_catalogue), listings_.data(), std::ssize(listings_), rejections_.data(),
            rejections_.size(),   places_.data(),   places_.size()};
}

void Catalogue::list_kind(const Registry& registry, const std::string& kind) {
    std::multimap<std::string, sg_listing> by_name;
    const auto add = [&](const std::string& name, const sg_component* component, const char* library, const char* why) {
        const auto winner = by_name.lower_bound(name);
        const char* hidden_by = winner != by_name.end() && winner->first == name ? winner->second.library : nullptr;
        by_name.emplace(name,
                        sg_listing{sizeof(sg_listing), kind.c_str(), name.c_str(), component, library, hidden_by, why});
    };
    for (const Component* component : registry.all(kind)) {
        add(component->name(), &component->abi(), component->library().c_str(), nullptr);
    }
    for (const OptionalComponent& component : registry.optional()) {
        if (std::string why = registry.why_unavailable(component); component.kind == kind && !why.empty()) {
            const char* library = texts_.emplace_back(to_utf8(component.library)).c_str();
            add(component.name, nullptr, library, texts_.emplace_back(std::move(why)).c_str());
        }
    }
    for (const auto& [name, listing] : by_name) {
        listings_.push_back(listing);
    }
}

} // namespace engine
