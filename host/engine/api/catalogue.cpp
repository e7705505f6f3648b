#include "api/catalogue.hpp"

#include "support/text.hpp"

namespace engine {

Catalogue::Catalogue(Registry& registry) {
    Activity unwatched;
    registry.load(unwatched);
    registry.load_indexed(unwatched);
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
    const auto kept = [this](const std::string& text) { return texts_.emplace_back(text).c_str(); };
    std::vector<Registry::Entry> entries = registry.entries(kind);
    std::ranges::stable_sort(entries, {}, [](const Registry::Entry& entry) { return entry.about.name; });
    const Registry::Entry* winner = nullptr;
    for (const Registry::Entry& entry : entries) {
        winner = winner != nullptr && winner->about.name == entry.about.name ? winner : &entry;
        listings_.push_back({sizeof(sg_listing), kind.c_str(), kept(entry.about.name),
                             entry.component != nullptr ? &entry.component->abi() : nullptr, kept(entry.library),
                             winner != &entry ? kept(winner->library) : nullptr,
                             entry.component == nullptr ? kept(entry.unavailable) : nullptr});
    }
}

} // namespace engine
