#include "run/assembly.hpp"

#include "run/fit.hpp"
#include "support/platform.hpp"
#include "support/text.hpp"

namespace engine {

Assembly::Assembly(Context& context, const Request& request, Progress& progress)
    : options(context, request.options()), observers(std::in_place, context, progress), context_(context),
      request_(request), progress_(progress) {
    context.seed = static_cast<std::uint64_t>(options.seed);
    context.threads = options.threads;
    context.memory = usable_memory();
    context.load_plugins();
    for (const auto& [kind, choice] : request.choices()) {
        refuse_misplaced_arguments(kind, choice);
    }
    for (const auto& [kind, choice] : request.choices()) {
        check_arguments(kind, choice);
    }
    for (const Choice& choice : request.observers()) {
        check_arguments(SG_KIND_OBSERVER, choice);
    }
}

Assembly::~Assembly() {
    // These were created after the problem and may use it until they are destroyed.
    method.reset();
    observers.reset();
    step_and_projection.reset();
}

/// On a command line, a key that follows an option goes to that option's component.
void Assembly::refuse_misplaced_arguments(const std::string& kind, const Choice& choice) {
    const Choice* objective_choice = request_.chosen(SG_KIND_OBJECTIVE);
    if (objective_choice == nullptr) {
        return;
    }
    const Component& owner = context_.find(SG_KIND_OBJECTIVE, *objective_choice);
    const Component& receiver = context_.find(kind, choice);
    for (const Argument& argument : choice.arguments) {
        if (!receiver.declares(argument.name) && owner.declares(argument.name)) {
            refuse("{}{} has no parameter '{}', but {} has: put it straight after the objective's name",
                   located(argument.origin), receiver.label(), argument.name, owner.label());
        }
    }
}

void Assembly::check_arguments(const std::string& kind, const Choice& choice) {
    const Component& component = context_.find(kind, choice);
    const Settings validated(context_, component.label(), component.parameters(), choice);
}

std::unique_ptr<Instance> Assembly::create(const char* kind, const Choice& choice) {
    return std::make_unique<Instance>(context_, context_.find(kind, choice), choice);
}

void Assembly::add_objective_instance() {
    if (const auto& own = request_.own_objective()) {
        objective_instance = std::make_unique<Instance>(context_, own->component, own->self);
    } else if (const Choice* choice = request_.chosen(SG_KIND_OBJECTIVE); choice != nullptr) {
        objective_instance = create(SG_KIND_OBJECTIVE, *choice);
    } else {
        refuse("no objective was chosen");
    }
}

const Component* Assembly::observer_that_wants_primal() {
    std::vector<const Component*> all;
    for (const Choice& choice : request_.observers()) {
        all.push_back(&context_.find(SG_KIND_OBSERVER, choice));
    }
    for (const Callback& watcher : request_.watchers()) {
        all.push_back(&watcher.component);
    }
    const auto found = std::find_if(all.begin(), all.end(), [](const Component* observer) {
        return (observer->table<sg_observer>().flags & SG_OBSERVER_WANTS_PRIMAL) != 0;
    });
    return found != all.end() ? *found : nullptr;
}

void Assembly::add_problem() {
    objective.emplace(context_, *objective_instance);
    const sg_objective_info& info = objective->info();
    context_.variables = &objective->variables();
    set = create_set(context_, request_.chosen(SG_KIND_SET), info.domain);

    start = options.start(context_);
    is_start_given = !start.empty();
    if (!is_start_given && info.start != nullptr) {
        start.assign(info.start, info.start + info.dimension);
    }
    start.resize(static_cast<std::size_t>(info.dimension));

    const Component* primal_observer = observer_that_wants_primal();
    if (primal_observer != nullptr && objective->primal_length() <= 0) {
        refuse("{} needs a Lagrangian dual, and {} has no primal solution to average", primal_observer->label(),
               objective_instance->label());
    }
    progress_.set_rules(options, options.target ? std::optional(objective->turned(*options.target)) : std::nullopt);
    step_and_projection.emplace(context_, *set, request_.chosen(SG_KIND_STEP), request_.chosen(SG_KIND_PROJECTION));
    evaluator.emplace(*objective, *set, progress_, *observers);
    problem.emplace(Problem::Parts{context_, *objective, *set, *step_and_projection, *evaluator, progress_, *observers},
                    options.tolerance, primal_observer != nullptr);
    context_.problem = &problem->abi();
    context_.admit = [this](const Component& component) {
        require_fit(context_.registry, component, problem->abi().traits);
        if (component.kind() == SG_KIND_METHOD) {
            step_and_projection->provide_for(component.table<sg_method>());
        }
    };
}

void Assembly::move_start_inside() {
    if (!set->contains(start.data())) {
        start = set->feasible_point_for(start);
        context_.note(fmt::format("The start was outside {}, so it was moved inside.", set->instance().label()));
    }
}

void Assembly::add_method() {
    const Choice choice = request_.method();
    const Component& component = context_.find(SG_KIND_METHOD, choice);
    const auto require = [&](bool (*has_ability)(const sg_method&), const std::string& otherwise) {
        require_of_method(context_.registry, component, problem->abi().traits, has_ability, otherwise);
    };
    if (const Choice* step = request_.chosen(SG_KIND_STEP); step != nullptr) {
        require([](const sg_method& table) { return table.default_step != nullptr; },
                fmt::format("would not use the step rule '{}'", step->name));
    }
    if (const Choice* projection = request_.chosen(SG_KIND_PROJECTION); projection != nullptr) {
        require([](const sg_method& table) { return (table.flags & SG_METHOD_USES_PROJECTION) != 0; },
                fmt::format("would not use the projection '{}'", projection->name));
    }
    if (problem->abi().primal_length > 0) {
        require([](const sg_method& table) { return (table.flags & SG_METHOD_AVERAGES_PRIMAL) != 0; },
                "does not average a primal solution");
    }
    method = create(SG_KIND_METHOD, choice);
}

void Assembly::add_observers() {
    for (const Choice& choice : request_.observers()) {
        observers->add(create(SG_KIND_OBSERVER, choice));
    }
    for (const Callback& watcher : request_.watchers()) {
        observers->add(std::make_unique<Instance>(context_, watcher.component, watcher.self));
    }
}

const Instance& Assembly::add_reader() {
    reader_ = create(SG_KIND_READER, *request_.chosen(SG_KIND_READER));
    return *reader_;
}

} // namespace engine
