#include "cli/output/catalogue.hpp"

#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"

#include <algorithm>
#include <array>

namespace cli {
namespace {

using common::Trait;
using common::traits;

std::vector<Trait> needs_of(const sg_component& component) {
    std::vector<Trait> needs;
    std::copy_if(traits.begin(), traits.end(), std::back_inserter(needs),
                 [&](const Trait& trait) { return (component.needs & trait.bit) != 0; });
    return needs;
}

Json parameter_document(const sg_parameter& parameter) {
    const bool has_default = !text_or_empty(parameter.default_value).empty();
    return {{"name", parameter.name},
            {"type", type_name(parameter)},
            {"required", parameter.default_value == nullptr},
            {"default", json_text(has_default ? parameter.default_value : nullptr)},
            {"range", json_text(parameter.range)},
            {"help", json_text(parameter.help)}};
}

} // namespace

void require_kind(const std::string& kind) {
    const std::vector<std::string>& kinds = common::kinds();
    if (std::find(kinds.begin(), kinds.end(), kind) == kinds.end()) {
        throw InputError(unknown_word("kind", kind, kinds));
    }
}

std::vector<const sg_listing*> listings_of(const sg_catalogue& catalogue, const std::string& kind) {
    std::vector<const sg_listing*> found;
    for (const sg_listing& listing : items(catalogue.listings, catalogue.listing_count)) {
        if (kind.empty() || listing.kind == kind) {
            found.push_back(&listing);
        }
    }
    if (found.empty() && !kind.empty()) {
        require_kind(kind);
    }
    return found;
}

Json listing_document(const sg_listing& listing) {
    const sg_component component = listing.component == nullptr ? sg_component{} : *listing.component;
    Json document{{"kind", listing.kind},
                  {"name", listing.name},
                  {"summary", json_text(component.summary)},
                  {"details", json_text(component.details)},
                  {"source", json_text(component.source)},
                  {"parameters", Json::array()},
                  {"needs", Json::array()},
                  {"library", json_text(listing.library)},
                  {"hidden_by", json_text(listing.hidden_by)},
                  {"unavailable", json_text(listing.unavailable)}};
    for (const sg_parameter& parameter : parameters_of(component)) {
        document["parameters"].push_back(parameter_document(parameter));
    }
    for (const Trait& need : needs_of(component)) {
        document["needs"].push_back(need.name);
    }
    return document;
}

std::string type_name(const sg_parameter& parameter) {
    constexpr std::array names{"real",    "integer", "boolean", "text",  "choice",
                               "numbers", "point",   "input",   "table", "output"};
    const auto index = static_cast<std::size_t>(parameter.type - SG_REAL);
    return index < names.size() ? names[index] : "unknown";
}

std::string parameter_terms(const sg_parameter& parameter) {
    std::string terms = type_name(parameter);
    if (const std::string range = text_or_empty(parameter.range); !range.empty()) {
        terms += (parameter.type == SG_WORD ? " of " : " in ") + range;
    }
    if (parameter.default_value == nullptr) {
        return terms + ", required";
    }
    return terms + (*parameter.default_value == '\0' ? ", optional" : ", default ") + parameter.default_value;
}

bool reads_table(const sg_component& component) {
    return std::ranges::any_of(parameters_of(component), [](const sg_parameter& one) { return one.type == SG_TABLE; });
}

std::string needs_in_words(const sg_component& component) {
    std::string words;
    for (const Trait& need : needs_of(component)) {
        words += (words.empty() ? "" : ", ") + std::string(need.in_words);
    }
    return words;
}

} // namespace cli
