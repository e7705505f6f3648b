// A run as the user describes it, on the command line or in a file. The engine checks the values.
#pragma once

#include "cli/support/engine.hpp"

#include <string>
#include <vector>

namespace cli {

struct Origin {
    std::string place;     ///< for messages: "--set" or "plant.toml:7"
    std::string directory; ///< where relative paths start; empty for the current one
};

/// A component's parameter or an option of the engine.
struct Setting {
    std::string name;
    Origin origin;
    std::string text{};
    std::vector<std::vector<double>> rows{}; ///< a matrix, which stands in for the text
};

struct Choice {
    std::string kind;
    Origin origin;
    std::string text{}; ///< "NAME key=value ..."
    std::vector<Setting> parameters{};

    [[nodiscard]] std::string name() const;
};

struct RunDescription {
    std::vector<Choice> choices;
    std::vector<Setting> settings;
    std::vector<std::string> plugin_paths;
    std::vector<std::string> source_files; ///< which no output may overwrite
    bool quiet = false;

    /// A choice replaces that of its kind, an observer those of its name, and a setting that of its name.
    void override_with(const RunDescription& other);
    /// Null where none was made.
    [[nodiscard]] Choice* choice_of(std::string_view kind);
};

/// Adds `setting`, in place of any other of its name.
void put_setting(std::vector<Setting>& settings, const Setting& setting);

/// The observer that an output option stands for, given that option with its file.
Choice output_observer(const Setting& output);

/// For sg_listener.
void print_note(void* data, const char* note);

/// A run that is ready to be solved or evaluated, and that prints its notes unless it is quiet.
Run set_up_run(const Engine& engine, const RunDescription& description);

} // namespace cli
