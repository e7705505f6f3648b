#pragma once

#include "solvers/block_solvers.hpp"
#include "structure/decomposition.hpp"

#include <subgrad/cpp/parts.hpp>

namespace lagrangian {

/// Which of several processes this is. The first has what belongs to no block.
struct Share {
    std::size_t index = 0;
    std::size_t count = 1;
};

/// L(u) = min of c'x + u'(b - A x) over the blocks, where A x and b are the relaxed rows and their sides. That is for a
/// model that minimises, and it is the max for one that maximises: multipliers and parts are in the file's own sense.
///
/// The parts are the distinct blocks, then groups of lone columns, then u'b with the constant.
class DualFunction {
public:
    /// The model and the decomposition must outlive it.
    DualFunction(const Model& model, const Decomposition& decomposition, Share share, sg::Host host, double seconds);

    /// Brings the parts up to date, and gives their sum. Throws SG_UNDEFINED where a block is unbounded.
    double evaluate(sg::In multipliers);
    [[nodiscard]] const sg::Parts& parts() const { return parts_; }

    /// Throws where a block has no point.
    void require_feasible_blocks();

private:
    /// The costs of a block's columns at the present multipliers, and the sizes of their terms.
    struct Prices {
        sg::Vector costs;
        sg::Vector sizes;
    };

    [[nodiscard]] Prices prices_of(const Block& block) const;
    /// The largest cost that counts as zero, where its terms have this size.
    [[nodiscard]] double flat_cost(double size) const;
    void add_column(sg::Part& part, const Block& block, sg::Index j, double amount) const;
    void merge_repeats(sg::Entries& entries);
    [[nodiscard]] sg::Part restriction_by(const Block& block, const sg::Entries& ray);
    void evaluate_blocks();
    void evaluate_lone_columns();
    void evaluate_sides();

    const Model& model_;
    const Decomposition& decomposition_;
    bool has_rest_; ///< the lone columns and the sides
    std::vector<const Block*> blocks_;
    BlockSolvers solvers_;
    double most_flat_;
    sg::Index lone_groups_ = 0;

    sg::Vector multipliers_; ///< of the model that minimises
    sg::Vector sums_;        ///< zero between uses
    double term_sizes_ = 0;  ///< of the latest evaluation, added up
    sg::Parts parts_;
};

/// The bounds on the multipliers, in the file's sense: from the rows' sides, and from lone columns that are in one row
/// and have an infinite bound.
std::pair<sg::Vector, sg::Vector> multiplier_bounds(const Decomposition& decomposition, double sense);

} // namespace lagrangian
