#include "bundled.hpp"
#include "generated.hpp"

#include <fmt/format.h>

#include <cctype>

namespace cli {
namespace {

/// Formulas are full of the signs that Markdown reads as emphasis, links and tags.
std::string markdown_text(const std::string& text) {
    constexpr std::string_view special = "\\*_|<[~$";
    std::string escaped;
    bool is_code = false;
    for (const char letter : text) {
        is_code = is_code != (letter == '`');
        if (!is_code && special.find(letter) != std::string_view::npos) {
            escaped += '\\';
        }
        escaped += letter;
    }
    return escaped;
}

std::string markdown_paragraph(std::string_view label, const std::string& text) {
    return text.empty() ? "" : fmt::format("\n{}{}\n", label, markdown_text(text));
}

std::string parameter_table(const sg_component& component) {
    std::string rows;
    for (const sg_parameter& parameter : parameters_of(component)) {
        rows += fmt::format("| `{}` | {} | {} |\n", parameter.name, markdown_text(parameter_terms(parameter)),
                            markdown_text(text_or_empty(parameter.help)));
    }
    if (reads_table(component)) {
        rows += "| `format` | a [reader](#readers), optional | That reader's parameters may be given too. |\n";
    }
    return rows.empty() ? "" : "\n| parameter | takes | meaning |\n| --- | --- | --- |\n" + rows;
}

std::string component_section(const sg_component& component) {
    return fmt::format("\n### {} `{}`\n", component.kind, component.name) + markdown_paragraph("", component.summary) +
           markdown_paragraph("", text_or_empty(component.details)) + parameter_table(component) +
           markdown_paragraph("Needs: ", needs_in_words(component)) +
           markdown_paragraph("Source: ", text_or_empty(component.source));
}

} // namespace

std::string component_reference() {
    const Engine engine = create_engine({});
    std::vector<std::string> links;
    std::string sections;
    for (const std::string& kind : common::kinds()) {
        links.push_back(fmt::format("[{0}s](#{0}s)", kind));
        sections += fmt::format("\n## {:c}{}s\n", std::toupper(kind.front()), kind.substr(1));
        for (const sg_component* component : bundled_components(engine, kind)) {
            sections += component_section(*component);
        }
    }
    return fmt::format("# Components\n\n`subgrad help --components` writes this page from the bundled components' own "
                       "descriptions.\n\nThe kinds are {}.\n{}",
                       fmt::join(links, ", "), sections);
}

} // namespace cli
