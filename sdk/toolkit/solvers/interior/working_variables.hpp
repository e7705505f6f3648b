// The variables of a wide problem that leave their kinks or bounds.
#pragma once

#include "../model/restriction.hpp"

namespace sg::solvers {

/// Holds the others where they rest, and frees those that the slopes of a solution pull hardest. It keeps all variables
/// unless many rest at the start.
class WorkingVariables {
public:
    WorkingVariables(const Model& model, In start);

    [[nodiscard]] bool is_complete() const { return std::ssize(variables_) == model_.matrix().columns(); }
    [[nodiscard]] const IndexList& variables() const { return variables_; }

    /// Tells whether a held variable would move, and if so chooses anew.
    bool update(const PrimalDual& at);
    void free_all();

private:
    /// By how much each variable's pull exceeds what its rest can bear, for a column of length 1.
    [[nodiscard]] Vector scores(const PrimalDual& at) const;
    void choose(In scores);

    const Model& model_;
    Vector lengths_;
    double count_ = 0;
    IndexList variables_;
};

} // namespace sg::solvers
