#include "run/run.hpp"

namespace engine {

sg_status Run::read_text(const std::string& path, const char*& text) noexcept {
    std::string content;
    const sg_status status = context_.guard([&] { content = InputFile(context_, path).read_all_text(); });
    text = texts_.emplace_back(status == SG_OK ? std::move(content) : context_.last_failure).c_str();
    return status;
}

bool Run::assemble_problem(bool keeps_bounds) {
    if (assembly_) {
        refuse("this run has handed a component over, so it cannot be solved or evaluated; create another");
    }
    Assembly& parts = assembly_.emplace(context_, request_, progress_);
    context_.stopwatch.restart();
    // The set-up and the first evaluation get this long, so that even the shortest limit usually gives a point.
    constexpr double least_seconds = 1;
    context_.time_limit = std::max(parts.options.rules.time_limit.value_or(sg::infinity), least_seconds);
    parts.add_objective_instance();
    if (const auto worker = parts.objective_instance->ability<sg_worker_ability>(SG_ABILITY_WORKER);
        worker.serve != nullptr) {
        context_.time_limit = sg::infinity; // it is for the run that is served to keep
        parts.objective_instance->call(worker.serve);
        progress_.end({SG_SERVED, "This process served the run of another."});
        return false;
    }
    parts.add_problem(keeps_bounds);
    result_.set_constraints(*parts.constraints);
    return true;
}

void Run::assemble_solver() {
    assembly_->move_start_inside();
    assembly_->add_method();
    assembly_->add_observers();
    result_.set_method(assembly_->method->component().name());
}

const sg_result& Run::solve() noexcept {
    attempt([this] {
        if (request_.chosen(SG_KIND_READER) != nullptr) {
            refuse("a reader is not chosen for a run; give format=NAME to the component that reads the table");
        }
        if (assemble_problem()) {
            assemble_solver();
            iterate();
        }
    });
    if (!is_concluded_ && has_method_started_) {
        end_on_failure([this] { wind_up(); });
    }
    return conclude();
}

void Run::iterate() {
    Assembly& parts = *assembly_;
    if (parts.constraints->list().count > 0) {
        parts.observers->set_violation(sg::undefined);
    }
    parts.observers->begin(*parts.objective, *parts.set, parts.options.command);
    if (progress_.is_over()) {
        return;
    }
    context_.is_reading_timed = true;
    sg_iteration iteration = blank_iteration;
    iteration.subgradient_norm = parts.evaluate_start().subgradient_norm;
    parts.evaluator->record(iteration);
    context_.time_limit = parts.options.rules.time_limit.value_or(sg::infinity);
    if (!progress_.may_iterate()) {
        take_primal_of_start();
        return;
    }
    const Instance& method = *parts.method;
    const auto& functions = method.component().table<sg_method>();
    method.call(functions.start, parts.objective->n(), parts.start.data());
    has_method_started_ = true;
    while (progress_.may_iterate()) {
        iteration = blank_iteration;
        end_on_failure([&] { method.call(functions.iterate, &iteration); });
        // A method that was cut short may not have filled in its iteration.
        parts.problem->complete(progress_.is_over() ? blank_iteration : iteration);
    }
}

/// For a run that ends before its method can average anything.
void Run::take_primal_of_start() {
    const std::int64_t length = assembly_->problem->abi().primal_length;
    if (length == 0) {
        return;
    }
    auto sparse = sg::sized<sg_sparse_vector>();
    assembly_->objective->latest_primal(sparse);
    std::vector<double> primal(static_cast<std::size_t>(length));
    for (std::int64_t i = 0; i < sparse.count; ++i) {
        primal[static_cast<std::size_t>(sparse.indices[i])] += sparse.values[i];
    }
    result_.set_primal(*assembly_->objective, primal);
}

void Run::wind_up() {
    Assembly& parts = *assembly_;
    const sg_outcome outcome = progress_.ending().outcome;
    if (outcome == SG_RUN_FAILED || outcome == SG_INPUT_ERROR) {
        return;
    }
    if (const auto finish = parts.method->component().table<sg_method>().finish; finish != nullptr) {
        end_on_failure([&] { parts.method->call(finish); });
    }
    if (progress_.ending().outcome == SG_CONVERGED || progress_.ending().outcome == SG_STALLED) {
        Ending methods_own = progress_.reopen();
        end_on_failure([&] { parts.evaluator->prove(context_.is_aided); });
        progress_.end(std::move(methods_own));
    }
    note_undefined_evaluations();
    if (!progress_.primal_average.empty()) {
        result_.set_primal(*parts.objective, progress_.primal_average);
    }
}

void Run::note_undefined_evaluations() {
    const std::int64_t undefined = assembly_->evaluator->undefined();
    const sg_outcome outcome = progress_.ending().outcome;
    // A few are normal: a long trial step overflows, and the method backs off.
    const bool are_many = 20 * undefined > progress_.evaluations();
    if (are_many && outcome >= SG_STALLED && outcome <= SG_TIME_LIMIT) {
        context_.note(fmt::format("In {} of {} evaluations the objective had no finite value or subgradient. Methods "
                                  "cannot follow the edge of a domain that they are not told of: give it as {}.",
                                  undefined, progress_.evaluations(), context_.option("set")));
    }
}

const sg_result& Run::evaluate() noexcept {
    attempt([this] {
        if (!assemble_problem(false)) {
            return;
        }
        Assembly& parts = *assembly_;
        if (parts.is_start_given && !parts.set->contains(parts.start.data())) {
            refuse("the point is outside {} by {}; give a point of that set", parts.set->instance().label(),
                   parts.set->violation(parts.start.data()));
        }
        parts.move_start_inside();
        progress_.end({SG_EVALUATED, "The objective was evaluated."});
        parts.evaluate_start();
        std::vector<double> subgradient = parts.evaluator->start_subgradient();
        for (double& entry : subgradient) {
            entry = parts.objective->turned(entry);
        }
        result_.set_subgradient(std::move(subgradient));
    });
    return conclude();
}

const Instance* Run::assemble_for(const std::string& kind) {
    const bool is_chosen = request_.chosen(kind) != nullptr;
    if (!is_chosen || assembly_) {
        refuse("a run hands over one component, once, and only of a kind that was chosen; '{}' was asked for", kind);
    }
    if (kind == SG_KIND_READER) {
        return &assembly_.emplace(context_, request_, progress_).add_reader();
    }
    if (!assemble_problem()) {
        return nullptr;
    }
    Assembly& parts = *assembly_;
    if (kind == SG_KIND_OBJECTIVE || kind == SG_KIND_SET) {
        return kind == SG_KIND_SET ? &parts.set->instance() : parts.objective_instance.get();
    }
    if (kind == SG_KIND_CONSTRAINT) {
        return &parts.constraints->instance(0);
    }
    assemble_solver();
    parts.evaluate_start();
    if (kind == SG_KIND_STEP || kind == SG_KIND_PROJECTION) {
        return kind == SG_KIND_STEP ? parts.step_and_projection->step() : parts.step_and_projection->projection();
    }
    return kind == SG_KIND_METHOD ? parts.method.get() : &parts.observers->last();
}

const Instance* Run::instantiate(const std::string& kind) noexcept {
    const Instance* instance = nullptr;
    attempt([&] { instance = assemble_for(kind); });
    return instance;
}

const sg_result& Run::snapshot() {
    return result_.update(context_, progress_, assembly_ && assembly_->objective ? &*assembly_->objective : nullptr);
}

const sg_result& Run::conclude() noexcept {
    const std::lock_guard lock(context_.result_mutex);
    if (!is_concluded_) {
        const sg_outcome outcome = progress_.ending().outcome;
        context_.time_limit = sg::infinity;
        if (assembly_) {
            const bool may_sample = outcome != SG_RUN_FAILED && outcome != SG_INTERRUPTED;
            assembly_->observers->end([this]() -> const sg_result& { return snapshot(); }, may_sample);
        }
        snapshot();
        is_concluded_ = true;
    }
    return result_.abi();
}

bool Run::is_stuck() noexcept {
    constexpr std::chrono::seconds grace(2);
    const auto now = Stopwatch::Clock::now();
    if (context_.is_interrupted() && !interrupt_seen_) {
        interrupt_seen_ = now;
    }
    return !is_concluded_ && (progress_.is_ignored() || (interrupt_seen_ && now - *interrupt_seen_ > grace));
}

const sg_result& Run::abandon(const char* crash) noexcept {
    const std::string culprit = context_.activity.current();
    const Ending ending = crash != nullptr ? Ending{SG_RUN_FAILED, fmt::format("{} crashed with {}", culprit, crash)}
                                           : Ending{SG_INTERRUPTED, "The run was interrupted."};
    const std::unique_lock lock(context_.result_mutex, std::chrono::seconds(1));
    if (!lock) {
        // The solving thread is stuck in an observer and holds the lock for good, so nothing changes any more.
        progress_.overrule(ending);
        if (assembly_) {
            assembly_->observers->end([this]() -> const sg_result& { return snapshot(); }, false);
        }
        return snapshot();
    }
    if (crash == nullptr && !is_concluded_) {
        context_.note(fmt::format("The run was abandoned because {} did not stop when asked.", culprit));
    }
    progress_.end(ending);
    is_concluded_ = is_concluded_ && crash == nullptr;
    return conclude();
}

} // namespace engine
