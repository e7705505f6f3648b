#include "cli/arguments/arguments.hpp"
#include "cli/output/catalogue.hpp"
#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"

#include <fmt/format.h>

#include <map>

namespace cli {
namespace {

std::string listing_line(const sg_listing& listing) {
    if (listing.component == nullptr) {
        return fmt::format("(unavailable) {}", text_or_empty(listing.unavailable));
    }
    if (listing.hidden_by != nullptr) {
        return fmt::format("(hidden) The one in {} is hidden by {}", listing.library, listing.hidden_by);
    }
    return listing.component->summary;
}

std::string sentences_under(std::string_view heading, std::span<const char* const> sentences) {
    return sentences.empty() ? "" : fmt::format("{}:\n  {}\n\n", heading, fmt::join(sentences, "\n  "));
}

std::string list_text(const sg_catalogue& catalogue, const std::vector<const sg_listing*>& listings) {
    std::map<std::string, std::vector<std::vector<std::string>>> tables;
    for (const sg_listing* listing : listings) {
        tables[listing->kind].push_back({listing->name, listing_line(*listing)});
    }
    std::string text = tables.empty() ? "No such components were found.\n\n" : "";
    for (const auto& [kind, rows] : tables) {
        text += fmt::format("{}:\n{}\n", kind, format_table(rows));
    }
    return text + sentences_under("Rejected", items(catalogue.rejections, catalogue.rejection_count)) +
           sentences_under("Searched", items(catalogue.search_path, catalogue.search_path_count)) +
           "'subgrad describe NAME' shows a component's parameters.\n";
}

Json list_document(const sg_catalogue& catalogue, const std::vector<const sg_listing*>& listings) {
    Json components = Json::array();
    for (const sg_listing* listing : listings) {
        components.push_back(listing_document(*listing));
    }
    return {{"components", components},
            {"rejected", json_texts(catalogue.rejections, catalogue.rejection_count)},
            {"search_path", json_texts(catalogue.search_path, catalogue.search_path_count)}};
}

int run_list(const Arguments& arguments) {
    arguments.expect_operands(0, 1);
    const Engine engine = create_engine(arguments.values(plugin_path_option.name));
    const sg_catalogue& catalogue = catalogue_of(engine);
    const auto listings = listings_of(catalogue, arguments.operands.empty() ? "" : arguments.operands.front());
    if (arguments.has("json")) {
        print_json(list_document(catalogue, listings));
    } else {
        print_text(list_text(catalogue, listings));
    }
    return exit_success;
}

} // namespace

Command list_command() {
    return {
        .name = "list",
        .summary = "Show the objectives, sets, methods and other components that are installed.",
        .usages = {"[KIND] [options]"},
        .options = {plugin_path_option},
        .examples = {{"list objective", "One kind: objective, set, method, step, projection, reader or observer"},
                     {"list --plugin-path build", "See whether your own plugin loads, and if not, why"}},
        .run = run_list,
    };
}

} // namespace cli
