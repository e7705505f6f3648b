// The rows of a tall problem that shape it near a solution, after Portnoy and Koenker (1997).
#pragma once

#include "../model/restriction.hpp"
#include "../solve.hpp"

namespace sg::solvers {

/// Keeps the kinks that are nearest to a centre and the demands that are tightest, and takes in more where a solution
/// shows the others to matter. Squares, equations and groups are always kept. So is everything, unless it is tall.
class WorkingRows {
public:
    WorkingRows(const Model& model, In z, Start start);

    /// Whether a solution of `sample` should be the first centre.
    [[nodiscard]] bool wants_sample() const { return sample_size_ > 0; }
    [[nodiscard]] Selection sample() const;

    [[nodiscard]] bool is_complete() const { return rows_.size() == all_.rows.size(); }
    [[nodiscard]] const IndexList& rows() const { return rows_; }
    /// At the centre; empty where all rows are kept.
    [[nodiscard]] const Vector& slopes() const { return slopes_; }

    /// Adds the rows that are nearest at this point, from which the others take their slopes.
    void centre_on(In z);
    /// The rows that are left out, and whose slopes at the centre are wrong for these residuals.
    [[nodiscard]] IndexList strays(In residuals) const;
    /// Takes in the strays if they are few, and makes room for more rows around the next centre.
    void grow(const IndexList& strays, In residuals);
    /// For when the rows did not even give a problem with a solution.
    void widen();

private:
    [[nodiscard]] double count_sloping(In z) const;
    void add(const IndexList& rows);
    void add_tightest_of_each_variable(In residuals);
    void add_nearest(const IndexList& among, In residuals, double count);

    const Model& model_;
    Selection all_;
    IndexList kinks_;   ///< that may be left out
    IndexList demands_; ///< likewise, with any kinks that are chosen by their slack
    double sample_size_ = 0;
    double kink_count_ = 0;
    double demand_count_ = 0;
    IndexList rows_;
    Vector slopes_;
};

} // namespace sg::solvers
