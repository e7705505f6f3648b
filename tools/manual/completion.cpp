#include "generated.hpp"

#include "cli/arguments/arguments.hpp"
#include "cli/output/catalogue.hpp"
#include "cli/support/engine.hpp"

#include <boost/program_options/parsers.hpp>

#include <subgrad/sum.h>

#include <set>

namespace cli {
namespace {

using Proposals = std::set<std::string>;

/// The words of "path|dynamic", each after the prefix.
void add_alternatives(Proposals& proposals, const std::string& prefix, const std::string& alternatives) {
    for (const std::string& word : boost::program_options::split_unix(alternatives, "|")) {
        proposals.insert(prefix + word);
    }
}

Proposals command_names() {
    Proposals names;
    for (const Command& command : commands()) {
        names.insert(command.name);
    }
    return names;
}

/// Proposes what may follow the finished words of a command line.
class Completer {
public:
    explicit Completer(const std::vector<std::string>& words)
        : arguments_(parse_arguments(words)), last_word_(words.back()),
          engine_(create_engine(arguments_.values(plugin_path_option.name))) {}

    [[nodiscard]] Proposals values_of(const Option& option) const {
        if (option.takes == Takes::component) {
            return names(option.name);
        }
        Proposals values;
        if (std::string_view(option.placeholder).find('|') != std::string_view::npos) {
            add_alternatives(values, "", option.placeholder);
        }
        return values;
    }

    /// The command's usage tells what its operands are.
    [[nodiscard]] Proposals operands(bool wants_value) const {
        const std::vector<std::string>& given = arguments_.operands;
        const std::string& usage = arguments_.command->usages.front();
        if (const GivenOption* option = open_component()) {
            return parameters(option->name, option->words.front(), wants_value);
        }
        if (usage.starts_with("OBJECTIVE")) {
            return given.empty() ? names(SG_KIND_OBJECTIVE) : parameters(SG_KIND_OBJECTIVE, given.front(), wants_value);
        }
        Proposals proposals;
        if (usage.starts_with("[KIND] NAME") && given.size() < 2) {
            proposals = names(given.empty() ? "" : given.front());
        }
        if (given.empty() && (usage.starts_with("[KIND]") || usage.starts_with("KIND"))) {
            const std::vector<std::string>& kinds = common::kinds();
            proposals.insert(kinds.begin(), kinds.end());
        }
        return given.empty() && usage.starts_with("[COMMAND]") ? command_names() : proposals;
    }

private:
    /// The option whose component the next key=value would belong to, or null.
    [[nodiscard]] const GivenOption* open_component() const {
        const GivenOption* last = arguments_.options.empty() ? nullptr : &arguments_.options.back();
        if (last == nullptr || last->words.empty() || !last_word_.ends_with(last->words.back())) {
            return nullptr;
        }
        const std::vector<std::string>& kinds = common::kinds();
        return std::find(kinds.begin(), kinds.end(), last->name) != kinds.end() || last->name == SG_PLUS ? last
                                                                                                         : nullptr;
    }

    [[nodiscard]] std::vector<const sg_listing*> usable(const std::string& kind) const {
        std::vector<const sg_listing*> listings =
            listings_of(catalogue_of(engine_), kind == SG_PLUS ? SG_KIND_OBJECTIVE : kind);
        std::erase_if(listings,
                      [](const sg_listing* one) { return one->component == nullptr || one->hidden_by != nullptr; });
        return listings;
    }

    [[nodiscard]] Proposals names(const std::string& kind) const {
        Proposals found;
        for (const sg_listing* listing : usable(kind)) {
            found.insert(listing->name);
        }
        return found;
    }

    /// Each "key=", or where a value is wanted, each "key=value" that can be listed.
    [[nodiscard]] Proposals parameters(const std::string& kind, const std::string& name, bool wants_value) const {
        Proposals found;
        for (const sg_listing* listing : usable(kind)) {
            if (listing->name != name) {
                continue;
            }
            for (const sg_parameter& parameter : parameters_of(*listing->component)) {
                const std::string key = parameter.name + std::string("=");
                if (!wants_value) {
                    found.insert(key);
                } else if (parameter.type == SG_WORD || parameter.type == SG_BOOLEAN) {
                    add_alternatives(found, key, parameter.type == SG_WORD ? parameter.range : "true|false");
                }
            }
            if (kind != SG_KIND_READER && reads_table(*listing->component)) {
                for (const std::string& reader : names(SG_KIND_READER)) {
                    found.insert("format=" + (wants_value ? reader : ""));
                    found.merge(parameters(SG_KIND_READER, reader, wants_value));
                }
            }
        }
        return found;
    }

    Arguments arguments_;
    std::string last_word_;
    Engine engine_;
};

Proposals proposals_after(std::vector<std::string> words, const std::string& begun) {
    if (words.empty()) {
        return begun.starts_with('-') ? Proposals{"--help", "--version"} : command_names();
    }
    Proposals spellings;
    for (const Option& option : all_options(*parse_arguments({words.front()}).command)) {
        const std::string spelling = std::string("--") + option.name;
        if (option.takes != Takes::nothing && spelling == words.back()) {
            words.pop_back();
            return Completer(words).values_of(option);
        }
        spellings.insert(spelling);
    }
    return begun.starts_with('-') ? spellings : Completer(words).operands(begun.find('=') != std::string::npos);
}

} // namespace

std::string completions(const std::string& line) {
    // The added letter makes sure of a last word, even where none has been begun.
    std::vector<std::string> words = boost::program_options::split_unix(line + "x");
    std::string begun = words.back().substr(0, words.back().size() - 1);
    words.pop_back();
    if (words.empty()) {
        return {};
    }
    words.erase(words.begin());
    if (const std::size_t equals = begun.find('='); begun.starts_with("--") && equals != std::string::npos) {
        words.push_back(begun.substr(0, equals));
        begun.erase(0, equals + 1);
    }
    std::string text;
    for (const std::string& proposal : proposals_after(words, begun)) {
        if (proposal.starts_with(begun)) {
            text += proposal.substr(begun.find('=') + 1) + "\n";
        }
    }
    return text;
}

} // namespace cli
