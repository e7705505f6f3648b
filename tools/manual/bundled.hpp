#pragma once

#include "cli/output/catalogue.hpp"
#include "cli/support/engine.hpp"

namespace cli {

/// The components of one kind that came with the program and were built.
inline std::vector<const sg_component*> bundled_components(const Engine& engine, const std::string& kind) {
    const sg_catalogue& catalogue = catalogue_of(engine);
    const std::string_view bundled_folder = items(catalogue.search_path, catalogue.search_path_count).back();
    std::vector<const sg_component*> components;
    for (const sg_listing* listing : listings_of(catalogue, kind)) {
        if (listing->component != nullptr && text_or_empty(listing->library).starts_with(bundled_folder)) {
            components.push_back(listing->component);
        }
    }
    return components;
}

} // namespace cli
