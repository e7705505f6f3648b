// What all fits of a linear model share. A fit adds its description, and a `setup` that chooses its loss.
#pragma once

#include "loss.hpp"
#include "penalty.hpp"
#include "whitening.hpp"

#include <subgrad/subgrad.hpp>

namespace fits {

class Fit : public sg::Objective {
public:
    using Objective::Objective;

    [[nodiscard]] sg::ObjectiveInfo info() const;
    double evaluate(sg::In x, sg::Out g);
    void precondition(sg::In in, sg::Out out) { whitening().apply(in, out); }
    void precondition_transpose(sg::In in, sg::Out out) { whitening().apply_transpose(in, out); }
    sg::Proof prove(sg::In x);
    static const void* ability(std::string_view id) { return sg::terms_ability<Fit>(id); }
    [[nodiscard]] sg::Terms terms() const;

protected:
    [[nodiscard]] sg::data::Dataset read() const;
    void minimise_sum(sg::data::Dataset dataset, Kink kink, bool screening);
    void minimise_largest(sg::data::Dataset dataset);
    void minimise_squares(sg::data::Dataset dataset);

private:
    void adopt(sg::data::Dataset dataset);
    const Whitening& whitening();
    /// From terms that are nowhere above the loss. It becomes the final proof where it closes the gap.
    sg::Proof prove_by(sg::Terms terms, sg::In x);

    sg::data::Source source_{*this};
    std::string response_ = text("response", "", "The column to fit, by name or number. A CSV file needs it.");
    std::string rhs_ =
        table_file("rhs", "", "A file with the numbers to fit, one for each row, in place of response=.");
    bool intercept_ = boolean("intercept", true, "Whether the model has a constant term.");
    Penalty penalty_{.l1 =
                         real("l1", 0, "[0, inf)", "Adds this multiple of |w|_1, where w is x without the intercept."),
                     .l2 = real("l2", 0, "[0, inf)", "Adds this multiple of |w|^2 / 2.")};
    double& rows_read_ = counter("rows_read");
    double evaluations_ = 0;
    double proof_work_ = 0;                ///< multiplications so far
    std::optional<sg::Proof> final_proof_; ///< once another could be no better

    // Each of these refers to those above it. The last is made at first use, as many runs never ask for it.
    std::unique_ptr<Design> design_;
    std::unique_ptr<Survey> survey_;
    std::unique_ptr<Loss> loss_;
    std::unique_ptr<Whitening> whitening_;
};

/// A fit whose loss is a sum over the rows.
class SummedFit : public Fit {
public:
    using Fit::Fit;

protected:
    void minimise(sg::data::Dataset dataset, Kink kink) { minimise_sum(std::move(dataset), kink, screening_); }

private:
    bool screening_ =
        boolean("screening", true, "Whether large data skips the rows whose residuals cannot change sign nearby.");
};

} // namespace fits
