// The exported functions. Each only translates between C and the engine's classes.
#include "api/catalogue.hpp"
#include "run/run.hpp"

struct sg_engine {
    explicit sg_engine(std::vector<std::string> paths) : registry(std::move(paths)) {}

    engine::Registry registry;
    std::once_flag catalogued;
    std::optional<engine::Catalogue> catalogue;
};

struct sg_run : engine::Run {
    using Run::Run;
};

namespace {

template <class Make> auto null_on_failure(Make&& make) noexcept -> decltype(make()) {
    try {
        return make();
    } catch (...) {
        return nullptr;
    }
}

template <class Struct> Struct widened_or_zero(const Struct* given) {
    return given != nullptr ? engine::widen<Struct>(given) : sg::sized<Struct>();
}

} // namespace

const char* sg_version() {
    return SUBGRAD_VERSION;
}

sg_engine* sg_engine_create(const char* const* paths, int64_t path_count) {
    return null_on_failure([&] { return new sg_engine({paths, paths + path_count}); });
}

void sg_engine_destroy(sg_engine* engine) {
    delete engine;
}

void sg_engine_add(sg_engine* engine, const sg_plugin* plugin) {
    engine->registry.add_builtin(plugin);
}

void sg_engine_bind(sg_engine* engine, const sg_binding* binding) {
    engine->registry.binding = widened_or_zero(binding);
}

const sg_catalogue* sg_engine_catalogue(sg_engine* engine) {
    return null_on_failure([&] {
        std::call_once(engine->catalogued, [&] { engine->catalogue.emplace(engine->registry); });
        return &engine->catalogue->abi();
    });
}

sg_run* sg_run_create(sg_engine* engine) {
    return null_on_failure([&] { return new sg_run(engine->registry); });
}

void sg_run_destroy(sg_run* run) {
    delete run;
}

void sg_run_choose(sg_run* run, const char* kind, const sg_choice* choice) {
    run->configure(
        [&](engine::Request& request) { request.choose(engine::copy_choice(engine::text_or_empty(kind), choice)); });
}

void sg_run_set(sg_run* run, const sg_argument* option) {
    run->configure([&](engine::Request& request) {
        put(request.options.arguments, engine::copy_argument(widened_or_zero(option)));
    });
}

void sg_run_choose_text(sg_run* run, const char* kind, const char* text) {
    auto choice = sg::sized<sg_choice>();
    choice.text = text;
    sg_run_choose(run, kind, &choice);
}

void sg_run_set_text(sg_run* run, const char* option, const char* text) {
    auto argument = sg::sized<sg_argument>();
    argument.name = option;
    argument.text = text;
    sg_run_set(run, &argument);
}

void sg_run_use_callback(sg_run* run, const sg_objective_info* info, sg_evaluate_function evaluate, void* data) {
    run->configure([&](engine::Request& request) { request.use_callback(widened_or_zero(info), evaluate, data); });
}

void sg_run_constrain(sg_run* run, const sg_constraint* constraint, void* data) {
    run->configure(
        [&](engine::Request& request) { request.callbacks.emplace_back(SG_KIND_CONSTRAINT, constraint, data); });
}

void sg_run_watch(sg_run* run, const sg_observer* observer, void* data) {
    run->configure([&](engine::Request& request) { request.callbacks.emplace_back(SG_KIND_OBSERVER, observer, data); });
}

void sg_run_listen(sg_run* run, const sg_listener* listener, void* data) {
    run->context().listener = widened_or_zero(listener);
    run->context().listener_data = data;
}

sg_status sg_run_read_text(sg_run* run, const char* path, const char** text) {
    return run->read_text(engine::text_or_empty(path), *text);
}

const sg_result* sg_run_solve(sg_run* run) {
    return &run->solve();
}

const sg_result* sg_run_evaluate(sg_run* run) {
    return &run->evaluate();
}

sg_status sg_run_instantiate(sg_run* run, const char* kind, const sg_instance** instance, const sg_problem** problem,
                             const char** message) {
    const engine::Instance* created = run->instantiate(engine::text_or_empty(kind));
    *instance = created != nullptr ? &created->abi() : nullptr;
    *problem = run->problem();
    *message = "";
    if (created != nullptr) {
        return SG_OK;
    }
    const sg_result& result = run->conclude();
    *message = result.message;
    return result.outcome == SG_INPUT_ERROR ? SG_INVALID : SG_FAILED;
}

void sg_run_interrupt(sg_run* run) {
    run->context().interrupt = true;
}

int32_t sg_run_is_stuck(sg_run* run) {
    return run->is_stuck() ? 1 : 0;
}

const sg_result* sg_run_abandon(sg_run* run, const char* crash) {
    return &run->abandon(crash);
}
