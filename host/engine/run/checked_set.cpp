#include "run/checked_set.hpp"

#include "run/outputs.hpp"

namespace engine {
namespace {

bool is_inside_box(const CheckedSet& inner, const CheckedSet& box, std::int64_t n) {
    bool is_inside = box.has(SG_TRAIT_BOX);
    for (std::int64_t i = 0; is_inside && i < n; ++i) {
        is_inside = inner.lower(i) >= box.lower(i) && inner.upper(i) <= box.upper(i);
    }
    return is_inside;
}

Choice common_box(const Context& context, const CheckedSet& chosen, const CheckedSet& domain) {
    const sg_variables& variables = *context.scope->variables;
    Argument lower{.name = "lower", .columns = 1};
    Argument upper{.name = "upper", .columns = 1};
    for (std::int64_t i = 0; i < variables.count; ++i) {
        lower.numbers.push_back(std::max(chosen.lower(i), domain.lower(i)));
        upper.numbers.push_back(std::min(chosen.upper(i), domain.upper(i)));
        if (lower.numbers.back() > upper.numbers.back()) {
            refuse("{} keeps '{}' in [{}, {}], but the objective is defined only in [{}, {}]",
                   chosen.instance().label(), variables.names[i], chosen.lower(i), chosen.upper(i), domain.lower(i),
                   domain.upper(i));
        }
    }
    Choice box = context.default_choice(SG_KIND_SET, "box");
    box.arguments = {lower, upper};
    return box;
}

} // namespace

CheckedSet::CheckedSet(Context& context, const Choice& choice)
    : instance_(context, choice), functions_(instance_.component().table<sg_set>()),
      n_(context.scope->variables->count) {
    const sg_traits callable =
        (functions_.project != nullptr ? SG_TRAIT_PROJECTION : 0) | (functions_.lmo != nullptr ? SG_TRAIT_LMO : 0);
    info_.traits = callable | (functions_.lmo != nullptr ? SG_TRAIT_BOUNDED : 0);
    info_.diameter = sg::infinity;
    if (functions_.describe != nullptr) {
        instance_.call(functions_.describe, &info_);
    }
    info_.traits &= callable | SG_TRAIT_BOUNDED | SG_TRAIT_BOX | SG_TRAIT_FREE;
    info_.traits |= has(SG_TRAIT_FREE) ? SG_TRAIT_BOX : 0;
    if (!has(SG_TRAIT_PROJECTION | SG_TRAIT_LMO) || !(info_.tolerance >= 0)) {
        fail("{} needs a projection or an LMO, and a tolerance of at least 0", instance_.label());
    }
}

bool CheckedSet::add_bounds(const sg_constraint_list& constraints, const std::vector<double>& x) {
    using sg::feasibility::Intersection;
    if (!Intersection::has_bounds(constraints)) {
        return true;
    }
    Intersection bounded({info_, [this](const double* v, double* nearest) { project_alone(v, nearest); },
                          [this](const double* point) { return own_violation(point) <= info_.tolerance; }},
                         constraints, sg::ConstMap(x.data(), n_));
    if (bounded.has_point()) {
        info_ = bounded_.emplace(std::move(bounded)).info();
    }
    return bounded_.has_value();
}

std::string CheckedSet::label() const {
    return !bounded_ ? instance_.label() : has(SG_TRAIT_BOX) ? "the bounds" : instance_.label() + " or the bounds";
}

double CheckedSet::violation(const double* x) const {
    return !bounded_ || bounded_->is_within_bounds(x) ? own_violation(x) : info_.tolerance + 1;
}

double CheckedSet::own_violation(const double* x) const {
    double amount = unwritten;
    instance_.call(functions_.violation, n_, x, &amount);
    if (is_unwritten(amount)) {
        fail("{} returned OK without writing its violation", instance_.label());
    }
    return amount;
}

void CheckedSet::require_inside(const double* x, const Instance& producer) const {
    if (!contains(x)) {
        fail("{} returned a point outside {}: its violation is {}, and the tolerance is {}", producer.label(),
             &producer == &instance_ ? "itself" : instance_.label(), violation(x), info_.tolerance);
    }
}

void CheckedSet::project_alone(const double* v, double* nearest) const {
    call_for_vector(instance_, "projection", nearest, functions_.project, n_, v);
}

void CheckedSet::project(const double* v, double* nearest) const {
    if (bounded_) {
        bounded_->project(sg::ConstMap(v, n_), sg::Map(nearest, n_));
    } else {
        project_alone(v, nearest);
    }
    require_inside(nearest, instance_);
}

void CheckedSet::lmo(const double* direction, double* minimiser) const {
    call_for_vector(instance_, "linear minimiser", minimiser, functions_.lmo, n_, direction);
    require_inside(minimiser, instance_);
}

std::vector<double> CheckedSet::feasible_point_for(const std::vector<double>& x) const {
    std::vector<double> inside(x.size());
    if (has(SG_TRAIT_PROJECTION)) {
        project(x.data(), inside.data());
    } else if (info_.feasible_point != nullptr) {
        std::copy_n(info_.feasible_point, n_, inside.begin());
        require_inside(inside.data(), instance_);
    } else {
        lmo(std::vector<double>(x.size()).data(), inside.data());
    }
    return inside;
}

std::unique_ptr<CheckedSet> create_set(Context& context, const Choice* chosen, const sg_choice* domain) {
    if (domain == nullptr) {
        return std::make_unique<CheckedSet>(
            context, chosen != nullptr ? *chosen : context.default_choice(SG_KIND_SET, "whole-space"));
    }
    auto own = std::make_unique<CheckedSet>(context, copy_choice(SG_KIND_SET, domain));
    if (chosen == nullptr) {
        return own;
    }
    auto users = std::make_unique<CheckedSet>(context, *chosen);
    const sg_variables& variables = *context.scope->variables;
    if (is_inside_box(*own, *users, variables.count)) {
        return own;
    }
    if (is_inside_box(*users, *own, variables.count)) {
        return users;
    }
    if (own->has(SG_TRAIT_BOX) && users->has(SG_TRAIT_BOX)) {
        return std::make_unique<CheckedSet>(context, common_box(context, *users, *own));
    }
    refuse("the objective is defined only on its own {}, which cannot be intersected with {}. Leave the set out{}",
           own->instance().label(), users->instance().label(),
           own->has(SG_TRAIT_BOX) ? ", or choose a box or a set that lies inside the objective's" : "");
}

} // namespace engine
