#include "trial.hpp"

#include "cli/output/catalogue.hpp"

namespace cli::check {
namespace {

/// `create` takes no data of ours. A trial is created and started in one go, so this is always the latest on a thread.
thread_local Trial* latest_trial = nullptr;

std::string choice_text(const Choice& choice) {
    std::string text = choice.text;
    for (const Argument& parameter : choice.arguments) {
        text += fmt::format(" {}={}", parameter.name, parameter.text);
    }
    return text;
}

std::vector<std::optional<Choice>> sets_for(const Subject& subject) {
    if (subject.set || subject.is(SG_KIND_OBJECTIVE) || subject.is(SG_KIND_SET) || subject.is(SG_KIND_CONSTRAINT) ||
        subject.is(SG_KIND_READER)) {
        return {subject.set};
    }
    const auto set = [](const char* text) { return Choice{SG_KIND_SET, {"the checker", ""}, text}; };
    return {std::nullopt, set("box lower=-1 upper=2"), set("ball radius=1.5")};
}

/// Parameters such as a centre may fix the dimension, so the first that is accepted is taken.
Scene fit_dimension(const Subject& subject, Scene scene) {
    constexpr Index usual = 3;
    const bool may_be_particular =
        subject.is(SG_KIND_SET) || subject.is(SG_KIND_CONSTRAINT) || subject.set || !subject.choice.arguments.empty();
    const Index largest = may_be_particular ? 50 : 0;
    std::optional<Refusal> first_refusal;
    for (Index attempt = 0; attempt <= largest; ++attempt) {
        scene.practice.dimension = attempt == 0 ? usual : attempt;
        try {
            Trial::instantiate(subject, scene);
            return scene;
        } catch (const Refusal& refusal) {
            first_refusal = first_refusal.value_or(refusal);
        }
    }
    throw Refusal(*first_refusal);
}

const sg_component& find_component(const Engine& engine, const Subject& subject) {
    for (const sg_listing* listing : listings_of(catalogue_of(engine), subject.choice.kind)) {
        if (listing->component != nullptr && listing->name == subject.choice.text) {
            return *listing->component;
        }
    }
    fail("The library no longer lists this component.");
}

} // namespace

Stage::Stage(const Subject& subject)
    : catalogue_(create_engine(subject.plugin_paths)),
      original_(find_component(catalogue_, subject)), added_{original_, Practice::component()},
      engine_(create_engine(subject.plugin_paths)) {
    added_.front().create = Trial::create_subject;
    added_.back().create = Trial::create_practice;
    plugin_.required_minor = static_cast<std::uint32_t>(original_.required_minor);
    sg_engine_add(engine_.get(), &plugin_);
}

std::vector<Scene> scenes_for(const Subject& subject) {
    std::vector<Scene> scenes;
    std::optional<Refusal> first_refusal;
    for (const std::optional<Choice>& set : sets_for(subject)) {
        try {
            const bool uses_practice = !subject.is(SG_KIND_OBJECTIVE) && !subject.is(SG_KIND_READER);
            scenes.push_back(uses_practice ? fit_dimension(subject, {set}) : Scene{set});
        } catch (const Refusal& refusal) {
            first_refusal = first_refusal.value_or(refusal);
        }
    }
    if (scenes.empty()) {
        throw Refusal(*first_refusal);
    }
    return scenes;
}

Trial::Trial(const Subject& subject, const Scene& scene)
    : original_(subject.stage->component()), practice_(scene.practice) {
    latest_trial = this;
    practice_.abilities = original_.needs;
    practice_.has_primal =
        subject.is(SG_KIND_OBSERVER) && (functions<sg_observer>().flags & SG_OBSERVER_WANTS_PRIMAL) != 0;
    choose(subject, scene);
}

sg_status Trial::create_subject(const sg_host* host, void** self) {
    Trial& trial = *latest_trial;
    trial.host_ = trial.host_ != nullptr ? trial.host_ : host;
    *self = const_cast<sg_host*>(host);
    return trial.original_.create != nullptr ? trial.original_.create(host, self) : SG_OK;
}

sg_status Trial::create_practice(const sg_host* /*host*/, void** self) {
    *self = &latest_trial->practice_;
    return SG_OK;
}

void Trial::choose(const Subject& subject, const Scene& scene) {
    RunDescription description;
    description.quiet = true;
    if (!subject.is(SG_KIND_OBJECTIVE)) {
        description.choices.push_back({SG_KIND_OBJECTIVE, {}, Practice::name});
    }
    if (scene.method != nullptr || (!subject.is(SG_KIND_OBJECTIVE) && !subject.is(SG_KIND_METHOD))) {
        description.choices.push_back({SG_KIND_METHOD, {}, scene.method != nullptr ? scene.method : "subgradient"});
    }
    if (scene.set && !subject.is(SG_KIND_SET)) {
        description.choices.push_back(*scene.set);
        where_ = " with --set " + choice_text(*scene.set);
    }
    description.choices.push_back(subject.choice);
    for (const auto& [name, text] : scene.options) {
        description.settings.push_back({name, {}, text});
    }
    run_ = set_up_run(subject.stage->engine(), description);
}

std::unique_ptr<Trial> Trial::instantiate(const Subject& subject, const Scene& scene) {
    auto trial = std::make_unique<Trial>(subject, scene);
    const char* message = nullptr;
    const sg_status status = sg_run_instantiate(trial->run_.get(), subject.choice.kind.c_str(), &trial->instance_,
                                                &trial->problem_, &message);
    if (status == SG_INVALID) {
        throw Refusal(message);
    }
    if (status != SG_OK) {
        fail(message);
    }
    return trial;
}

std::unique_ptr<Trial> Trial::instantiate(const Subject& subject) {
    return instantiate(subject, scenes_for(subject).front());
}

const sg_result& Trial::solve_or_fail() {
    const sg_result& result = solve();
    if (result.outcome == SG_RUN_FAILED || result.outcome == SG_INPUT_ERROR) {
        fail(fmt::format("A run on the practice problem{} failed: {}", where_, result.message),
             practice_.visits.empty() ? Witnesses{} : Witnesses{{"latest point", practice_.visits.back()}});
    }
    return result;
}

std::string Trial::failure(sg_status status) const {
    const std::string message = host_->last_failure(host_);
    return message.empty() ? fmt::format("it gave the status {} and no message", status) : message;
}

void Trial::expect_ok(sg_status status, const char* name, const Vector& argument) const {
    if (status != SG_OK) {
        fail(fmt::format("A call{} failed: {}", where_, failure(status)), {{name, argument}});
    }
}

} // namespace cli::check
