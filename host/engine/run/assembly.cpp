#include "run/assembly.hpp"

#include "run/fit.hpp"
#include "support/text.hpp"

#include <subgrad/sum.h>

namespace engine {

Assembly::Assembly(Context& context, const Request& request, Progress& progress)
    : options(context, request.options), observers(std::in_place, context, progress), context_(context),
      request_(request), progress_(progress) {
    context.load_plugins();
    for (const Choice& choice : request.choices) {
        refuse_misplaced_arguments(choice);
    }
    for (const auto& [choice, weight] : request.summands) {
        refuse_misplaced_arguments(choice);
        check_arguments(choice);
    }
    for (const Choice& choice : request.choices) {
        check_arguments(choice);
    }
}

Assembly::~Assembly() {
    // These were created after the problem and may use it until they are destroyed.
    method.reset();
    observers.reset();
    step_and_projection.reset();
}

/// On a command line, a key that follows an option goes to that option's component.
void Assembly::refuse_misplaced_arguments(const Choice& choice) {
    const Choice* objective_choice = request_.chosen(SG_KIND_OBJECTIVE);
    if (objective_choice == nullptr) {
        return;
    }
    const Component& owner = context_.find(*objective_choice);
    const Component& receiver = context_.find(choice);
    for (const Argument& argument : choice.arguments) {
        if (!receiver.declares(argument.name) && owner.declares(argument.name)) {
            refuse("{}{} has no parameter '{}', but {} has: put it straight after the objective's name",
                   located(argument.origin), receiver.label(), argument.name, owner.label());
        }
    }
}

void Assembly::check_arguments(const Choice& choice) {
    const Component& component = context_.find(choice);
    const Settings validated(context_, component.label(), component.parameters(), choice);
}

void Assembly::add_objective_instance() {
    if (const auto& own = request_.own_objective) {
        objective_instance = std::make_unique<Instance>(context_, own->component, own->self);
    } else if (const Choice* choice = request_.chosen(SG_KIND_OBJECTIVE); choice != nullptr) {
        objective_instance = std::make_unique<Instance>(context_, *choice);
    } else {
        refuse("no objective was chosen");
    }
    if (request_.summands.empty()) {
        return;
    }
    Argument weights{.name = SG_TIMES, .numbers = {1}, .columns = 1};
    context_.summands = {&summands.emplace_back(std::move(objective_instance))->abi()};
    for (const auto& [choice, weight] : request_.summands) {
        context_.summands.push_back(&summands.emplace_back(std::make_unique<Instance>(context_, choice))->abi());
        weights.numbers.push_back(weight.value_or(1));
    }
    Choice sum = context_.default_choice(SG_KIND_OBJECTIVE, "sum");
    sum.arguments.push_back(std::move(weights));
    objective_instance = std::make_unique<Instance>(context_, sum);
}

const Component* Assembly::observer_that_wants_primal() {
    const auto wants_primal = [](const Component& one) {
        return one.kind() == SG_KIND_OBSERVER && (one.table<sg_observer>().flags & SG_OBSERVER_WANTS_PRIMAL) != 0;
    };
    for (const Choice& choice : request_.choices) {
        if (const Component& component = context_.find(choice); wants_primal(component)) {
            return &component;
        }
    }
    const auto found = std::ranges::find_if(request_.callbacks, wants_primal, &Callback::component);
    return found != request_.callbacks.end() ? &found->component : nullptr;
}

template <class Group> void Assembly::add_each(const char* kind, Group& group) {
    for (const Choice& choice : request_.choices) {
        if (choice.kind == kind) {
            group.add(std::make_unique<Instance>(context_, choice));
        }
    }
    for (const Callback& own : request_.callbacks) {
        if (own.component.kind() == kind) {
            group.add(std::make_unique<Instance>(context_, own.component, own.self));
        }
    }
}

void Assembly::add_problem(bool keeps_bounds) {
    objective.emplace(context_, *objective_instance);
    const sg_objective_info& info = objective->info();
    context_.scope->variables = &objective->variables();
    set = create_set(context_, request_.chosen(SG_KIND_SET), info.domain);
    add_each(SG_KIND_CONSTRAINT, constraints.emplace(context_, *set));

    start = options.start(context_);
    is_start_given = !start.empty();
    if (!is_start_given && info.start != nullptr) {
        start.assign(info.start, info.start + info.dimension);
    }
    start.resize(static_cast<std::size_t>(info.dimension));
    if (keeps_bounds && !set->add_bounds(constraints->list(), start)) {
        context_.note(fmt::format("The bounds among the constraints cannot be intersected with {}, so they may be "
                                  "crossed on the way.",
                                  set->instance().label()));
    }

    const Component* primal_observer = observer_that_wants_primal();
    if (primal_observer != nullptr && objective->primal_length() <= 0) {
        refuse("{} needs a Lagrangian dual, and {} has no primal solution to average", primal_observer->label(),
               objective_instance->label());
    }
    Rules rules = options.rules;
    rules.target = rules.target ? std::optional(objective->turned(*rules.target)) : std::nullopt;
    progress_.set_rules(rules);
    for (const auto& [wish, kind] : {std::pair{&step_wish_, SG_KIND_STEP}, {&projection_wish_, SG_KIND_PROJECTION}}) {
        if (const Choice* choice = request_.chosen(kind); choice != nullptr) {
            wish->choice = *choice;
        }
    }
    step_and_projection.emplace(context_, *set, step_wish_, projection_wish_);
    evaluator.emplace(*objective, *set, *constraints, progress_, *observers);
    problem.emplace(Problem::Parts{context_, *objective, *set, *step_and_projection, *evaluator, progress_, *observers},
                    rules.tolerance, primal_observer != nullptr);
    context_.scope->problem = &*problem;
}

void Assembly::move_start_inside() {
    if (!set->contains(start.data())) {
        start = set->feasible_point_for(start);
        context_.note(fmt::format("The start was outside {}, so it was moved inside.", set->label()));
    }
}

const sg_evaluation& Assembly::evaluate_start() {
    return evaluator->evaluate_start(start, is_start_given ? nullptr : objective_instance->component().name().c_str(),
                                     fmt::format("give a {} where it has a finite value", context_.option("start")));
}

void Assembly::add_method() {
    const sg_traits traits = problem->abi().traits;
    require_fit(context_, objective_instance->component(), traits);
    for (const auto& summand : summands) {
        require_fit(context_, summand->component(), traits);
    }
    require_fit(context_, set->instance().component(), traits);
    for (std::int64_t i = 0; i < constraints->list().component_count; ++i) {
        require_fit(context_, constraints->instance(i).component(), traits);
    }
    const Choice* chosen = request_.chosen(SG_KIND_METHOD);
    const char* role = step_wish_.choice ? "method-with-step" : "method";
    method = std::make_unique<Instance>(context_,
                                        chosen != nullptr ? *chosen : context_.default_choice(SG_KIND_METHOD, role));

    // These come after its creation, because it may pass the step rule and the projection on to another.
    const auto refuse_for = [&](bool (*suits)(const sg_method&), const std::string& fault) {
        refuse_method(context_, method->component(), traits, suits, fault);
    };
    if (step_wish_.choice && !step_wish_.is_taken) {
        refuse_for([](const sg_method& table) { return table.default_step != nullptr; },
                   fmt::format("would not use the step rule '{}'", step_wish_.choice->name()));
    }
    if (projection_wish_.choice && !projection_wish_.is_taken) {
        refuse_for([](const sg_method& table) { return (table.flags & SG_METHOD_USES_PROJECTION) != 0; },
                   fmt::format("would not use the projection '{}'", projection_wish_.choice->name()));
    }
    const auto averages = [](const sg_method& table) { return (table.flags & SG_METHOD_AVERAGES_PRIMAL) != 0; };
    if (problem->abi().primal_length > 0 && !averages(method->component().table<sg_method>())) {
        refuse_for(averages, "does not average a primal solution");
    }
}

void Assembly::add_observers() {
    add_each(SG_KIND_OBSERVER, *observers);
}

const Instance& Assembly::add_reader() {
    reader_ = std::make_unique<Instance>(context_, *request_.chosen(SG_KIND_READER));
    return *reader_;
}

} // namespace engine
