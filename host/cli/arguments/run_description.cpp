#include "cli/arguments/run_description.hpp"

#include "cli/output/output.hpp"

#include <subgrad/sum.h>

#include <algorithm>

namespace cli {
namespace {

/// Valid as long as the arguments are.
std::vector<sg_argument> for_engine(const std::vector<Argument>& arguments) {
    std::vector<sg_argument> list;
    list.reserve(arguments.size());
    for (const Argument& argument : arguments) {
        const bool is_matrix = argument.columns > 0;
        list.push_back({.size = sizeof(sg_argument),
                        .name = argument.name.c_str(),
                        .text = is_matrix ? nullptr : argument.text.c_str(),
                        .numbers = argument.numbers.data(),
                        .rows = is_matrix ? std::ssize(argument.numbers) / argument.columns : 0,
                        .columns = argument.columns,
                        .origin = argument.origin.place.c_str(),
                        .directory = argument.origin.directory.c_str()});
    }
    return list;
}

void choose_component(const Run& run, const Choice& choice) {
    const std::vector<sg_argument> parameters = for_engine(choice.arguments);
    const sg_choice chosen{.size = sizeof(sg_choice),
                           .text = choice.text.c_str(),
                           .arguments = parameters.data(),
                           .argument_count = std::ssize(parameters),
                           .origin = choice.origin.place.c_str(),
                           .directory = choice.origin.directory.c_str()};
    sg_run_choose(run.get(), choice.kind.c_str(), &chosen);
}

void print_notes_of(const Run& run) {
    static constexpr sg_listener listener{.size = sizeof(sg_listener), .note = print_note, .reading = nullptr};
    sg_run_listen(run.get(), &listener, nullptr);
}

} // namespace

void RunDescription::override_with(const RunDescription& other) {
    for (const Choice& newer : other.choices) {
        std::erase_if(choices, [&](const Choice& older) {
            return older.kind == newer.kind &&
                   (!is_repeatable(newer.kind) || (newer.kind == SG_KIND_OBSERVER && older.name() == newer.name()));
        });
    }
    choices.insert(choices.end(), other.choices.begin(), other.choices.end());
    for (const Argument& setting : other.settings) {
        common::put(settings, setting);
    }
    plugin_paths.insert(plugin_paths.begin(), other.plugin_paths.begin(), other.plugin_paths.end());
    source_files.insert(source_files.end(), other.source_files.begin(), other.source_files.end());
    quiet = quiet || other.quiet;
}

Choice* RunDescription::choice_of(std::string_view kind) {
    const auto found =
        std::find_if(choices.begin(), choices.end(), [&](const Choice& choice) { return choice.kind == kind; });
    return found == choices.end() ? nullptr : &*found;
}

Choice output_observer(const Argument& output) {
    return {SG_KIND_OBSERVER, output.origin, output.name, {{"file", output.origin, output.text}}};
}

Choice formula_constraint(const Argument& text) {
    return {SG_KIND_CONSTRAINT, text.origin, "formula", {{"where", text.origin, text.text}}};
}

bool is_repeatable(std::string_view kind) {
    return kind == SG_KIND_OBSERVER || kind == SG_KIND_CONSTRAINT || kind == SG_PLUS || kind == SG_TIMES;
}

bool is_of_objective(const Choice& choice) {
    return choice.kind == SG_KIND_OBJECTIVE || choice.kind == SG_PLUS || choice.kind == SG_TIMES;
}

void print_note(void* /*data*/, const char* note) {
    print_remark("note", note);
}

Run set_up_run(const Engine& engine, const RunDescription& description) {
    Run run = create_run(engine);
    if (!description.quiet) {
        print_notes_of(run);
    }
    sg_run_set_text(run.get(), "option-prefix", "--");
    for (const std::string& file : description.source_files) {
        read_text(run, file);
    }
    for (const Choice& choice : description.choices) {
        choose_component(run, choice);
    }
    for (const sg_argument& setting : for_engine(description.settings)) {
        sg_run_set(run.get(), &setting);
    }
    return run;
}

} // namespace cli
