#pragma once

#include "../linear/saddle_system.hpp"
#include "steps.hpp"

#include <optional>

namespace sg::solvers {

/// Solves   diag(p) dz + A'dy = f,   dy = D (A dz + pull)   by normal equations on the smaller side: in dz, or in dy.
class NewtonSystem {
public:
    /// The programme must outlive it. See plan_normal_matrix for `most_work`.
    NewtonSystem(Host host, const Programme& programme, double most_work);

    /// Of a factorisation; infinite where that is too much.
    [[nodiscard]] double work() const { return saddle_->work(); }
    [[nodiscard]] Index rank_one_terms() const { return std::ssize(terms_); }

    void factorise(In p, const Stiffness& stiffness);
    /// Of the last factorisation, where that was in dz; else empty.
    [[nodiscard]] Vector pivot_shares() const { return is_in_slopes_ ? Vector() : saddle_->pivot_shares(); }
    /// Also gives dr = A dz.
    void solve(In f, In pull, bool refines, Vector& dz, Out dy, Out dr);

private:
    /// The term w v v' of D acts as a further row v'A with the weight w.
    struct RankOneTerm {
        Group group;
        bool is_axial;
    };

    bool choose_side_of_rows(Host host, double most_work);
    void add_rows_of_terms();
    void update_row_of_term(Index k);
    [[nodiscard]] ConstMap vector_of(const RankOneTerm& term) const;

    const Programme& programme_;
    bool is_in_slopes_ = false;
    Matrix own_; ///< the transpose, or the matrix with the rows of the terms, where either is needed
    std::vector<RankOneTerm> terms_;
    std::optional<SaddleSystem> saddle_;
    const Stiffness* stiffness_ = nullptr;
    Vector sums_, h_, u_, v_, product_;
};

} // namespace sg::solvers
