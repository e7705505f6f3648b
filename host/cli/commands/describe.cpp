#include "cli/arguments/arguments.hpp"
#include "cli/output/catalogue.hpp"
#include "cli/support/engine.hpp"
#include "cli/support/errors.hpp"

#include <fmt/format.h>

namespace cli {
namespace {

const sg_listing& find_listing(const sg_catalogue& catalogue, const std::string& kind, const std::string& name) {
    std::vector<std::string> names;
    std::vector<const sg_listing*> matches;
    for (const sg_listing* listing : listings_of(catalogue, kind)) {
        if (listing->hidden_by == nullptr) {
            names.emplace_back(listing->name);
            if (listing->name == name) {
                matches.push_back(listing);
            }
        }
    }
    if (matches.empty()) {
        throw InputError(fmt::format("{} 'subgrad list' shows them all{}.",
                                     unknown_word(kind.empty() ? "component" : kind, name, names),
                                     catalogue.rejection_count > 0 ? ", and why some plugins were rejected" : ""));
    }
    // A constraint may share the name of the objective whose language it uses, and the bare name means the objective.
    if (matches.size() > 1 && std::string_view(matches[1]->kind) != SG_KIND_CONSTRAINT) {
        throw InputError(
            fmt::format("several components are called '{0}'; say 'describe {1} {0}' or 'describe {2} {0}'.", name,
                        matches[0]->kind, matches[1]->kind));
    }
    if (matches.front()->component == nullptr) {
        throw InputError(text_or_empty(matches.front()->unavailable));
    }
    return *matches.front();
}

std::string parameters_text(const sg_component& component) {
    std::vector<std::vector<std::string>> rows;
    for (const sg_parameter& parameter : parameters_of(component)) {
        rows.push_back({parameter.name, parameter_terms(parameter) + "\n" + text_or_empty(parameter.help)});
    }
    if (rows.empty()) {
        return "It has no parameters.\n";
    }
    return "Parameters:\n" + format_table(rows) +
           (reads_table(component)
                ? "It also takes format=READER and that reader's parameters; see 'subgrad list reader'.\n"
                : "");
}

std::string describe_text(const sg_listing& listing) {
    const sg_component& component = *listing.component;
    std::string text = format_paragraph(fmt::format("{} {}: {}", listing.kind, listing.name, component.summary)) + "\n";
    if (const std::string details = text_or_empty(component.details); !details.empty()) {
        text += format_paragraph(details) + "\n";
    }
    text += parameters_text(component) + "\n";
    if (const std::string needs = needs_in_words(component); !needs.empty()) {
        text += format_paragraph("Needs: " + needs);
    }
    if (const std::string source = text_or_empty(component.source); !source.empty()) {
        text += format_paragraph("Source: " + source);
    }
    return text + fmt::format("Library: {}\n", listing.library);
}

int run_describe(const Arguments& arguments) {
    arguments.expect_operands(1, 2);
    const std::vector<std::string>& words = arguments.operands;
    const Engine engine = create_engine(arguments.values(plugin_path_option.name));
    const sg_listing& listing =
        find_listing(catalogue_of(engine), words.size() == 2 ? words.front() : "", words.back());
    if (arguments.has("json")) {
        print_json(listing_document(listing));
    } else {
        print_text(describe_text(listing));
    }
    return exit_success;
}

} // namespace

Command describe_command() {
    return {
        .name = "describe",
        .summary = "Show a component's formula, parameters and source.",
        .usages = {"[KIND] NAME [options]"},
        .options = {plugin_path_option},
        .examples = {{"describe lad", "What an objective computes, and what it takes"},
                     {"describe step nonmonotone --json", "The same for a step rule, for a script"}},
        .run = run_describe,
    };
}

} // namespace cli
