// What several commands need of the engine's catalogue.
#pragma once

#include "cli/output/output.hpp"
#include "common/vocabulary.hpp"

#include <subgrad/engine.h>

#include <span>
#include <string>
#include <vector>

namespace cli {

/// Refuses a word that is no kind of component.
void require_kind(const std::string& kind);

/// The listings of one kind, or all of them where `kind` is empty. Refuses an unknown kind.
std::vector<const sg_listing*> listings_of(const sg_catalogue& catalogue, const std::string& kind);

/// All that a component says about itself, and where it comes from.
Json listing_document(const sg_listing& listing);

/// The engine has copied them into this version's layout.
inline std::span<const sg_parameter> parameters_of(const sg_component& component) {
    return {component.parameters, static_cast<std::size_t>(component.parameter_count)};
}
std::string type_name(const sg_parameter& parameter);
/// Such as "real in (0, inf), default 1".
std::string parameter_terms(const sg_parameter& parameter);
bool reads_table(const sg_component& component);
/// Empty where it needs nothing of a problem.
std::string needs_in_words(const sg_component& component);

} // namespace cli
