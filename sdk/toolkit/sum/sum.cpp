#include "sum.hpp"

#include "description.hpp"

#include <subgrad/toolkit/terms/stack.hpp>

#include <Eigen/LU>

namespace sg::sum {
namespace {

/// A preconditioner may be singular where its own objective is flat, but the other summands need not be flat there.
bool has_regular_preconditioner(const Summand& summand) {
    constexpr Index most_variables = 500; // finding the rank takes n^3 operations
    const auto preconditioner = summand.ability<sg_preconditioner_ability>(SG_ABILITY_PRECONDITIONER);
    const Index n = summand.info.dimension;
    if (!preconditioner || preconditioner.table->apply == nullptr || preconditioner.table->apply_transpose == nullptr ||
        n > most_variables) {
        return false;
    }
    Eigen::MatrixXd transposed(n, n);
    for (Index j = 0; j < n; ++j) {
        const Vector unit = Vector::Unit(n, j);
        preconditioner.call(&sg_preconditioner_ability::apply_transpose, n, unit.data(), &transposed(0, j));
        // The variables' units must not count.
        transposed.col(j).normalize();
    }
    constexpr double least_pivot = 1e-8; // a smaller one would hide a direction from a method
    return transposed.allFinite() &&
           Eigen::FullPivLU<Eigen::MatrixXd>(transposed).setThreshold(least_pivot).isInvertible();
}

/// A part of a summand, as one of the sum.
Part moved(Part part, const Summand& summand, double weight) {
    part.value *= weight;
    part.epsilon *= std::abs(weight);
    for (std::size_t k = 0; k < part.subgradient.indices.size(); ++k) {
        part.subgradient.indices[k] = summand.places[part.subgradient.indices[k]];
        part.subgradient.values[k] *= weight;
    }
    return part;
}

} // namespace

void Sum::add(const std::string& choice, double weight) {
    add(host().create(SG_KIND_OBJECTIVE, choice), weight);
}

void Sum::add(Instance objective, double weight) {
    const sg_component& component = *objective->component;
    summands_.push_back({concat('\'', component.name, '\''), static_cast<const sg_objective*>(component.functions),
                         component.ability, objective->self, weight});
    instances_.push_back(std::move(objective));
}

ObjectiveInfo Sum::info() {
    if (!info_) {
        info_ = describe(summands_, host());
        std::erase_if(summands_, [](const Summand& summand) { return summand.weight == 0; });
        latest_.resize(summands_.size());
        const auto found = std::find_if(summands_.begin(), summands_.end(), has_regular_preconditioner);
        preconditioned_ = found != summands_.end() ? &*found : nullptr;
    }
    return *info_;
}

double Sum::evaluate(In x, Out g) {
    has_subgradients_ = false;
    are_parts_current_ = false;
    g.setZero();
    double total = 0;
    for (std::size_t k = 0; k < summands_.size(); ++k) {
        const Summand& summand = summands_[k];
        Evaluation& latest = latest_[k];
        // What a summand fails to write must not pass for a number.
        latest.value = undefined;
        latest.subgradient.setConstant(g.size() != 0 ? summand.info.dimension : 0, undefined);
        check(summand.functions->evaluate(summand.self, summand.info.dimension, summand.own(x).data(), &latest.value,
                                          g.size() != 0 ? latest.subgradient.data() : nullptr));
        total += summand.weight * latest.value;
        if (std::isnan(total)) {
            throw Error(SG_UNDEFINED, summand.name + " has no value here");
        }
        for (Index j = 0; j < latest.subgradient.size(); ++j) {
            g[summand.places[j]] += summand.weight * latest.subgradient[j];
        }
    }
    has_subgradients_ = g.size() != 0 && std::isfinite(total) && g.allFinite();
    return total;
}

void Sum::apply(decltype(&sg_preconditioner_ability::apply) function, In in, Out out) const {
    const Vector own = preconditioned_->own(in);
    Vector product = Vector::Constant(own.size(), undefined);
    preconditioned_->ability<sg_preconditioner_ability>(SG_ABILITY_PRECONDITIONER)
        .call(function, own.size(), own.data(), product.data());
    out = in;
    preconditioned_->put(product.data(), out);
}

std::optional<Terms> Sum::terms() {
    Terms all(info_->dimension);
    for (const Summand& summand : summands_) {
        const BorrowedTerms own = pulls_with(summand, summands_.front())
                                      ? borrow(summand.ability<sg_terms_ability>(SG_ABILITY_TERMS))
                                      : nullptr;
        if (own == nullptr) {
            return std::nullopt;
        }
        sg::terms::stack(all, own, std::abs(summand.weight), summand.places);
    }
    return all;
}

const Parts& Sum::parts() {
    if (are_parts_current_) {
        return parts_;
    }
    parts_.latest.clear();
    parts_.work = 0;
    for (std::size_t k = 0; k < summands_.size(); ++k) {
        const Summand& summand = summands_[k];
        Evaluation& latest = latest_[k];
        const PartsReader reader(summand.ability<sg_parts_ability>(SG_ABILITY_PARTS), summand.info.dimension);
        const sg_parts_info own = reader ? reader.info() : sg_parts_info{sizeof(sg_parts_info), 1, 0, 0};
        parts_.work += own.work;
        for (Index i = 0; i < own.count; ++i) {
            Part& part = parts_.latest.emplace_back();
            if (has_subgradients_) {
                part = moved(reader ? reader.part(i) : Part{latest.value, 0, Entries::nonzeros_of(latest.subgradient)},
                             summand, summand.weight);
            }
        }
        for (; latest.restrictions < own.restrictions; ++latest.restrictions) {
            parts_.restrictions.push_back(moved(reader.restriction(latest.restrictions), summand, 1));
        }
    }
    are_parts_current_ = true;
    return parts_;
}

Ability<sg_worker_ability> Sum::worker() const {
    for (const Summand& summand : summands_) {
        if (const auto found = summand.ability<sg_worker_ability>(SG_ABILITY_WORKER)) {
            return found;
        }
    }
    return {};
}

void Sum::serve() {
    worker().call(&sg_worker_ability::serve);
}

bool Sum::offers(std::string_view id) const {
    if (id == SG_ABILITY_WORKER) {
        return static_cast<bool>(worker());
    }
    if (id == SG_ABILITY_PRECONDITIONER) {
        return preconditioned_ != nullptr;
    }
    return info_ && (id != SG_ABILITY_PARTS || !info_->values_only);
}

} // namespace sg::sum
