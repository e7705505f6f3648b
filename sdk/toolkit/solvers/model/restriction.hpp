// A model with only some of its rows and variables.
#pragma once

#include "model.hpp"
#include "programme.hpp"

#include <subgrad/cpp/host.hpp>

namespace sg::solvers {

struct Selection {
    IndexList rows;           ///< rising, and not in groups, which are always kept
    IndexList variables;      ///< rising
    double sample_weight = 1; ///< of the finite kinks among the rows, where those stand for the others
};

/// All variables, and all rows whose function is not linear.
Selection select_all(const Model& model);

/// The variables that are left out keep their values. The rows that are left out become one kink max(0, y'r), by slopes
/// y that lie with 0 in their intervals. That is nowhere above their sum, and equal to it while no residual changes its
/// sign. Unlike the plane y'r of Portnoy and Koenker (1997), it leaves a problem that has a minimum.
class Restriction {
public:
    /// `at` has the values and slopes of what is left out. Its slopes may be empty, for all 0.
    Restriction(Host host, const Model& model, Selection selection, const PrimalDual& at);

    [[nodiscard]] const Programme& programme() const { return programme_; }
    [[nodiscard]] const Vector& start() const { return start_; }
    /// From the programme's variables and rows to the model's.
    [[nodiscard]] PrimalDual expand(const PrimalDual& own) const;

    /// Replaces free variables whose columns are nearly dependent by combinations with orthogonal columns, since normal
    /// equations would lose the directions between them. Gives the number of directions that hold only rounding, along
    /// which the point stays where it is.
    Index orthogonalise();

private:
    void choose_functions();
    void copy_rows(Host host, const Vector& merged_row);

    const Model& model_;
    Selection selection_;
    PrimalDual outside_; ///< with slopes only for the merged rows
    Index merged_row_ = -1;
    IndexList sources_; ///< the model's row for each of the programme's, and -1 for the merged one
    Programme programme_;
    Vector start_;
    IndexList free_;        ///< the orthogonalised variables of the programme
    Eigen::MatrixXd basis_; ///< their moves from the start are this matrix times their new values
};

} // namespace sg::solvers
