// What the Python package calls through ctypes. A run is described in the words of the command line and answered in its
// JSON, so the package keeps no list of options or of a result's fields.
#include "cli/arguments/run_arguments.hpp"
#include "cli/output/result_report.hpp"
#include "cli/support/errors.hpp"

#include <atomic>
#include <csignal>
#include <optional>

namespace cli {
namespace {

using Deliver = void (*)(const char* json);

/// While it lives, Ctrl-C interrupts the run and then goes on to Python's handler, which alone would wait for the
/// run's end. Only Python's main thread makes one, and one at a time.
class InterruptWatch {
public:
    explicit InterruptWatch(sg_run* run) {
        watched = run;
        struct sigaction action {};
        action.sa_handler = on_interrupt;
        sigaction(SIGINT, &action, &pythons);
    }
    InterruptWatch(const InterruptWatch&) = delete;
    InterruptWatch& operator=(const InterruptWatch&) = delete;
    ~InterruptWatch() {
        sigaction(SIGINT, &pythons, nullptr);
        watched = nullptr;
    }

private:
    static void on_interrupt(int signal) {
        if (sg_run* run = watched) {
            sg_run_interrupt(run);
        }
        pythons.sa_handler(signal);
    }

    static inline std::atomic<sg_run*> watched = nullptr;
    static inline struct sigaction pythons {};
};

/// Each run has an engine of its own. Keeping the latest keeps its libraries loaded for the next.
void keep_loaded(Engine engine) {
    static std::atomic<sg_engine*> latest = nullptr;
    sg_engine_destroy(latest.exchange(engine.release()));
}

/// Messages must not speak of flags. The places in a problem file stay.
void forget_command_line(RunDescription& description) {
    const auto forget = [](Origin& origin) {
        if (origin.place.starts_with("--") || origin.place == "command line") {
            origin.place.clear();
        }
    };
    for (Choice& choice : description.choices) {
        forget(choice.origin);
        for (Argument& argument : choice.arguments) {
            forget(argument.origin);
        }
    }
    for (Argument& setting : description.settings) {
        forget(setting.origin);
    }
}

Json document_of(const sg_result& result) {
    Json document = solve_document(result);
    document["notes"] = json_texts(result.notes, result.note_count);
    document["subgradient"] = json_numbers(result.subgradient, result.n);
    document["value_meaning"] = json_text(result.value_meaning);
    return document;
}

Json carry_out_for_python(const Arguments& arguments, const sg_binding* binding, const sg_plugin* plugin,
                          bool only_evaluates, bool watches_interrupts) {
    RunDescription description = describe_run(arguments);
    description.quiet = true;
    forget_command_line(description);
    Engine engine = create_engine(description.plugin_paths);
    sg_engine_bind(engine.get(), binding);
    if (plugin != nullptr) {
        sg_engine_add(engine.get(), plugin);
    }
    Json document;
    {
        const Run run = set_up_run(engine, description);
        sg_run_set_text(run.get(), "option-prefix", "");
        std::optional<InterruptWatch> watch;
        if (watches_interrupts) {
            watch.emplace(run.get());
        }
        document = document_of(only_evaluates ? *sg_run_evaluate(run.get()) : *sg_run_solve(run.get()));
    }
    keep_loaded(std::move(engine));
    return document;
}

template <class Make> void deliver_json(Deliver deliver, Make&& make) {
    Json document;
    try {
        document = make();
    } catch (const InputError& error) {
        document = {{"status", "error"}, {"message", error.what()}};
    } catch (const std::exception& error) {
        document = {{"status", "failed"}, {"message", error.what()}};
    }
    deliver(document.dump(-1, ' ', false, Json::error_handler_t::replace).c_str());
}

} // namespace

extern "C" {

/// Delivers the version, what each option of `solve` takes, and the bit of each trait.
SG_EXPORT void sg_python_vocabulary(Deliver deliver) {
    deliver_json(deliver, [] {
        Json document = {{"version", sg_version()}};
        for (const Option& option : solve_command().options) {
            document["options"][option.name] = option.takes == Takes::component ? "component"
                                               : option.takes == Takes::nothing ? "nothing"
                                               : option.takes == Takes::file    ? "file"
                                                                                : "value";
        }
        for (const common::Trait& trait : common::traits) {
            document["traits"][trait.name] = trait.bit;
        }
        return document;
    });
}

/// `words` start with "solve". `plugin` may be null.
SG_EXPORT void sg_python_solve(const char* const* words, int count, const sg_binding* binding, const sg_plugin* plugin,
                               bool only_evaluates, bool watches_interrupts, Deliver deliver) {
    deliver_json(deliver, [&] {
        return carry_out_for_python(parse_arguments({words, words + count}), binding, plugin, only_evaluates,
                                    watches_interrupts);
    });
}

/// The whole program, which starts its child processes with `command`.
SG_EXPORT int sg_python_program(char** argv, int argc, const sg_binding* binding, const char* const* command,
                                int command_count) {
    interpreter = {binding, {command, command + command_count}};
    return run_program(argc, argv);
}
}

} // namespace cli
