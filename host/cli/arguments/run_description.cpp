#include "cli/arguments/run_description.hpp"

#include "cli/output/output.hpp"

#include <algorithm>
#include <deque>

namespace cli {
namespace {

/// Settings as the engine takes them, valid as long as the settings are.
class EngineArguments {
public:
    explicit EngineArguments(const std::vector<Setting>& settings) {
        for (const Setting& setting : settings) {
            add(setting);
        }
    }

    [[nodiscard]] const std::vector<sg_argument>& list() const { return arguments_; }

private:
    void add(const Setting& setting) {
        const bool is_matrix = !setting.rows.empty();
        std::vector<double>& numbers = matrices_.emplace_back();
        for (const std::vector<double>& row : setting.rows) {
            numbers.insert(numbers.end(), row.begin(), row.end());
        }
        arguments_.push_back({.size = sizeof(sg_argument),
                              .name = setting.name.c_str(),
                              .text = is_matrix ? nullptr : setting.text.c_str(),
                              .numbers = numbers.data(),
                              .rows = std::ssize(setting.rows),
                              .columns = is_matrix ? std::ssize(setting.rows.front()) : 0,
                              .origin = setting.origin.place.c_str(),
                              .directory = setting.origin.directory.c_str()});
    }

    std::deque<std::vector<double>> matrices_;
    std::vector<sg_argument> arguments_;
};

void choose_component(const Run& run, const Choice& choice) {
    const EngineArguments parameters(choice.parameters);
    const sg_choice chosen{.size = sizeof(sg_choice),
                           .text = choice.text.c_str(),
                           .arguments = parameters.list().data(),
                           .argument_count = std::ssize(parameters.list()),
                           .origin = choice.origin.place.c_str(),
                           .directory = choice.origin.directory.c_str()};
    sg_run_choose(run.get(), choice.kind.c_str(), &chosen);
}

void print_notes_of(const Run& run) {
    static constexpr sg_listener listener{.size = sizeof(sg_listener), .note = print_note, .reading = nullptr};
    sg_run_listen(run.get(), &listener, nullptr);
}

} // namespace

std::string Choice::name() const {
    const std::size_t first = std::min(text.find_first_not_of(" \t"), text.size());
    return text.substr(first, text.find_first_of(" \t", first) - first);
}

void RunDescription::override_with(const RunDescription& other) {
    for (const Choice& newer : other.choices) {
        std::erase_if(choices, [&](const Choice& older) {
            return older.kind == newer.kind && (newer.kind != SG_KIND_OBSERVER || older.name() == newer.name());
        });
    }
    choices.insert(choices.end(), other.choices.begin(), other.choices.end());
    for (const Setting& setting : other.settings) {
        put_setting(settings, setting);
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

void put_setting(std::vector<Setting>& settings, const Setting& setting) {
    std::erase_if(settings, [&](const Setting& older) { return older.name == setting.name; });
    settings.push_back(setting);
}

Choice output_observer(const Setting& output) {
    return {SG_KIND_OBSERVER, output.origin, output.name, {{"file", output.origin, output.text}}};
}

void print_note(void* /*data*/, const char* note) {
    print_remark("note", note);
}

Run set_up_run(const Engine& engine, const RunDescription& description) {
    Run run = create_run(engine);
    if (!description.quiet) {
        print_notes_of(run);
    }
    for (const std::string& file : description.source_files) {
        read_text(run, file);
    }
    for (const Choice& choice : description.choices) {
        choose_component(run, choice);
    }
    const EngineArguments settings(description.settings);
    for (const sg_argument& setting : settings.list()) {
        sg_run_set(run.get(), &setting);
    }
    return run;
}

} // namespace cli
