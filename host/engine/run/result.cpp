#include "run/result.hpp"

#include <array>

namespace engine {
namespace {

constexpr std::array<const char*, SG_INFEASIBLE + 1> outcome_names = {
    "running",         "optimal",          "converged",  "target",    "stalled",
    "iteration-limit", "evaluation-limit", "time-limit", "unbounded", "failed",
    "error",           "interrupted",      "evaluated",  "served",    "infeasible"};

} // namespace

const sg_result& Result::update(const Context& context, const Progress& progress, const CheckedObjective* objective) {
    message_ = progress.ending().message;
    notes_ = StringList(context.notes);
    counter_names_ = StringList(context.counters.names());
    counter_values_.assign(context.counters.values().begin(), context.counters.values().end());

    abi_ = sg::sized<sg_result>();
    abi_.outcome = progress.ending().outcome;
    abi_.status = outcome_names.at(static_cast<std::size_t>(abi_.outcome));
    abi_.message = message_.c_str();
    abi_.value = abi_.bound = abi_.gap = abi_.estimated_gap = abi_.violation = sg::undefined;
    abi_.method = method_.c_str();
    abi_.note_count = notes_.size();
    abi_.notes = notes_.data();
    if (abi_.outcome == SG_INPUT_ERROR) {
        return abi_;
    }
    abi_.iterations = progress.iterations();
    abi_.evaluations = progress.evaluations();
    seconds_ = seconds_.value_or(context.stopwatch.seconds());
    abi_.seconds = *seconds_;
    abi_.counter_count = counter_names_.size();
    abi_.counter_names = counter_names_.data();
    abi_.counter_values = counter_values_.data();
    if (objective != nullptr) {
        update_answer(progress, *objective);
    }
    return abi_;
}

void Result::update_answer(const Progress& progress, const CheckedObjective& objective) {
    abi_.n = objective.n();
    abi_.names = objective.info().names;
    abi_.maximised = (objective.traits() & SG_TRAIT_MAXIMISATION) != 0 ? 1 : 0;
    abi_.value_meaning = objective.info().value_meaning;
    x_ = progress.best_point();
    if (x_.empty()) {
        return;
    }
    abi_.x = x_.data();
    abi_.subgradient = subgradient_.empty() ? nullptr : subgradient_.data();
    abi_.value = objective.turned(progress.value_at_best_point());
    abi_.bound = objective.turned(progress.bound());
    abi_.gap = progress.has_feasible_point() ? progress.best_value() - progress.bound() : sg::undefined;
    abi_.estimated_gap = progress.estimated_gap();
    abi_.found_by = progress.finder();
    abi_.primal = primal_ ? &*primal_ : nullptr;
    abi_.violation = 0;
    if (constraints_ != nullptr && constraints_->list().count > 0) {
        update_constraints();
    }
}

void Result::update_constraints() {
    const sg_constraint_list& list = constraints_->list();
    constraint_names_.resize(static_cast<std::size_t>(list.count));
    std::transform(list.functions, list.functions + list.count, constraint_names_.begin(),
                   [](const sg_constraint_function& function) { return function.name; });
    constraint_values_ = constraints_->best().values;
    multipliers_ = constraints_->multipliers();
    if (multipliers_.size() == 0) {
        multipliers_.setConstant(list.count, sg::undefined);
    }
    abi_.violation = constraints_->best().violation;
    abi_.constraint_count = list.count;
    abi_.constraint_names = constraint_names_.data();
    abi_.constraint_values = constraint_values_.data();
    abi_.multipliers = multipliers_.data();
    if (abi_.violation > SG_FEASIBILITY_TOLERANCE && abi_.outcome >= SG_STALLED && abi_.outcome <= SG_TIME_LIMIT) {
        message_ += " No feasible point was found.";
        abi_.message = message_.c_str();
    }
}

void Result::set_primal(const CheckedObjective& objective, const std::vector<double>& average) {
    const Instance& instance = objective.instance();
    sg_primal_solution primal = {sizeof(sg_primal_solution), 0, nullptr, nullptr, sg::undefined, sg::undefined};
    instance.call(objective.primal().assess, std::ssize(average), average.data(), &primal.cost, &primal.infeasibility);
    std::vector<std::string> names;
    for (std::size_t i = 0; i < average.size(); ++i) {
        if (average[i] != 0) {
            names.push_back(text_or_empty(instance.invoke(objective.primal().name, static_cast<std::int64_t>(i))));
            primal_values_.push_back(average[i]);
        }
    }
    primal_names_ = StringList(std::move(names));
    primal.count = primal_names_.size();
    primal.names = primal_names_.data();
    primal.values = primal_values_.data();
    primal_ = primal;
}

} // namespace engine
