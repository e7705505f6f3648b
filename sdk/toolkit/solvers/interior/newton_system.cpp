#include "newton_system.hpp"

namespace sg::solvers {
namespace {

/// The equations in dz are the better conditioned for kinks, so those in dy must be this much smaller.
constexpr double smaller_side_share = 0.75;

} // namespace

NewtonSystem::NewtonSystem(Host host, const Programme& programme, double most_work) : programme_(programme) {
    if (!programme.summands.groups.empty()) {
        add_rows_of_terms();
        saddle_.emplace(host, own_, IndexList(), most_work);
    } else if (is_in_slopes_ = choose_side_of_rows(host, most_work); !is_in_slopes_) {
        saddle_.emplace(host, programme.matrix, IndexList(), most_work);
        own_ = {};
    }
}

/// Where every variable has curvature, the equations in dy keep it apart from the huge entries of D.
bool NewtonSystem::choose_side_of_rows(Host host, double most_work) {
    const auto& [matrix, summands] = programme_;
    IndexList free;
    bool is_curved = true;
    for (Index j = 0; j < matrix.columns(); ++j) {
        is_curved = is_curved && summands.variables[j].curvature > 0;
        if (summands.variables[j].is_free()) {
            free.push_back(j);
        }
    }
    const double most_rows = (is_curved ? 1 : smaller_side_share) * static_cast<double>(matrix.columns());
    if (matrix.rows() == 0 || static_cast<double>(matrix.rows()) > most_rows ||
        std::ssize(free) > SaddleSystem::most_border_rows) {
        return false;
    }
    own_ = matrix.transposed();
    return saddle_.emplace(host, own_, std::move(free), most_work).work() < infinity;
}

void NewtonSystem::add_rows_of_terms() {
    const Matrix& matrix = programme_.matrix;
    for (const Group& group : programme_.summands.groups) {
        terms_.push_back({group, false});
        if (group.is_cone()) {
            terms_.push_back({group, true});
        }
    }
    sums_.setZero(matrix.columns());
    own_.is_dense = matrix.is_dense;
    if (matrix.is_dense) {
        own_.dense.setZero(matrix.rows() + rank_one_terms(), matrix.columns());
        own_.dense.topRows(matrix.rows()) = matrix.dense;
        return;
    }
    own_.sparse.resize(matrix.rows() + rank_one_terms(), matrix.columns());
    IndexList pattern;
    for (Index i = 0; i < own_.rows(); ++i) {
        own_.sparse.startVec(i);
        if (i < matrix.rows()) {
            matrix.for_each_entry(i, [&](Index j, double value) { own_.sparse.insertBack(i, j) = value; });
            continue;
        }
        const Group& group = terms_[i - matrix.rows()].group;
        const int* starts = matrix.sparse.outerIndexPtr() + group.first;
        pattern.assign(matrix.sparse.innerIndexPtr() + starts[0], matrix.sparse.innerIndexPtr() + starts[group.size]);
        std::ranges::sort(pattern);
        pattern.erase(std::unique(pattern.begin(), pattern.end()), pattern.end());
        for (const Index j : pattern) {
            own_.sparse.insertBack(i, j) = 0;
        }
    }
    own_.sparse.finalize();
}

ConstMap NewtonSystem::vector_of(const RankOneTerm& term) const {
    return {(term.is_axial ? stiffness_->axial : stiffness_->radial).data() + term.group.first, term.group.size};
}

void NewtonSystem::update_row_of_term(Index k) {
    const ConstMap v = vector_of(terms_[k]);
    for (Index i = 0; i < v.size(); ++i) {
        programme_.matrix.for_each_entry(terms_[k].group.first + i, [&](Index j, double a) { sums_[j] += v[i] * a; });
    }
    const Index row = programme_.matrix.rows() + k;
    if (own_.is_dense) {
        own_.dense.row(row) = sums_.transpose();
        sums_.setZero();
        return;
    }
    for (SparseRows::InnerIterator entry(own_.sparse, row); entry; ++entry) {
        entry.valueRef() = std::exchange(sums_[entry.col()], 0);
    }
}

void NewtonSystem::factorise(In p, const Stiffness& stiffness) {
    stiffness_ = &stiffness;
    if (is_in_slopes_) {
        saddle_->factorise(stiffness.diagonal.cwiseInverse(), p.cwiseInverse());
        return;
    }
    for (Index k = 0; k < rank_one_terms(); ++k) {
        update_row_of_term(k);
    }
    h_.resize(stiffness.diagonal.size() + rank_one_terms());
    h_ << stiffness.diagonal, stiffness.weights;
    saddle_->factorise(p, h_);
}

void NewtonSystem::solve(In f, In pull, bool refines, Vector& dz, Out dy, Out dr) {
    const Index rows = pull.size();
    if (is_in_slopes_) {
        h_ = -f;
        saddle_->solve(pull, h_, refines, u_, v_, product_);
        dz = -v_;
        dy = u_;
        programme_.matrix.multiply(dz, dr);
        return;
    }
    h_.head(rows) = pull;
    for (Index k = 0; k < rank_one_terms(); ++k) {
        h_[rows + k] = vector_of(terms_[k]).dot(pull.segment(terms_[k].group.first, terms_[k].group.size));
    }
    saddle_->solve(f, h_, refines, dz, v_, product_);
    dy = v_.head(rows);
    dr = product_.head(rows);
    for (Index k = 0; k < rank_one_terms(); ++k) {
        dy.segment(terms_[k].group.first, terms_[k].group.size) += v_[rows + k] * vector_of(terms_[k]);
    }
}

} // namespace sg::solvers
