#include "quadratic.hpp"

#include <algorithm>
#include <numeric>

namespace sets {
namespace {

constexpr double unit_roundoff = std::numeric_limits<double>::epsilon();

std::vector<sg::Index> all_indices(sg::Index count) {
    std::vector<sg::Index> indices(static_cast<std::size_t>(count));
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

} // namespace

Quadratic::Quadratic(sg::Host host, Eigen::MatrixXd matrix, sg::Vector center)
    : host_(host), matrix_(std::move(matrix)), center_(std::move(center)), scales_(matrix_.diagonal().cwiseSqrt()),
      whole_factor_(matrix_) {
    const double least_pivot = std::sqrt(static_cast<double>(center_.size()) * unit_roundoff);
    if (whole_factor_.info() != Eigen::Success ||
        !(whole_factor_.matrixLLT().diagonal().array() > least_pivot * scales_.array()).all()) {
        throw sg::InvalidInput("the matrix is not positive definite; all its eigenvalues must be above 0 by more "
                               "than rounding");
    }
    inverse_factor_.setIdentity(matrix_.rows(), matrix_.cols());
    whole_factor_.matrixL().solveInPlace(inverse_factor_);
}

/// Through the factor, which loses only half the digits that Q itself would along a long axis.
double Quadratic::gauge(sg::In x) const {
    const sg::Vector offset = x - center_;
    sg::Vector image(offset.size());
    for (sg::Index j = 0; j < offset.size(); ++j) {
        const sg::Index length = offset.size() - j;
        image[j] = whole_factor_.matrixLLT().col(j).tail(length).dot(offset.tail(length));
    }
    return image.allFinite() ? image.stableNorm() : sg::infinity;
}

sg::Vector Quadratic::gradient(sg::In x) const {
    const sg::Vector offset = x - center_;
    return matrix_ * offset;
}

double Quadratic::dual_norm(sg::In direction) const {
    sg::Vector image = direction;
    whole_factor_.matrixL().solveInPlace(image);
    return image.stableNorm();
}

void Quadratic::choose_whole_face() {
    face_ = all_indices(center_.size());
}

void Quadratic::choose_face_of(sg::In x) {
    choose_whole_face();
    std::erase_if(face_, [&](sg::Index i) { return x[i] <= 0; });
}

/// Correcting the whole matrix's solution for a few zeros is far cheaper than a new factorisation.
bool Quadratic::is_face_nearly_whole() const {
    return shift_ == 0 && 4 * std::ssize(face_) > 3 * center_.size();
}

void Quadratic::factorise_face(double shift) {
    shift_ = shift;
    if (shift == factored_shift_ && face_ == factored_face_) {
        return;
    }
    Eigen::MatrixXd block;
    if (is_face_nearly_whole()) {
        Indices held = all_indices(center_.size());
        std::erase_if(held, [this](sg::Index i) { return std::binary_search(face_.begin(), face_.end(), i); });
        held_columns_ = inverse_factor_(Eigen::all, held);
        block.noalias() = held_columns_.transpose() * held_columns_;
    } else {
        block = matrix_(face_, face_);
        block.diagonal().array() += shift;
    }
    if (block.size() != 0 && face_factor_.compute(block).info() != Eigen::Success) {
        throw sg::Error(SG_FAILED, "the matrix is too close to singular for this arithmetic");
    }
    factored_face_ = face_;
    factored_shift_ = shift;
}

sg::Vector Quadratic::solve_on_face(sg::In right_side) const {
    if (face_.empty()) {
        return {};
    }
    if (!is_face_nearly_whole()) {
        return face_factor_.solve(sg::Vector(right_side(face_)));
    }
    sg::Vector solution = right_side;
    whole_factor_.matrixL().solveInPlace(solution);
    for (int pass = 0; pass < 2 && held_columns_.size() != 0; ++pass) { // the second removes the first one's error
        const sg::Vector overlap = held_columns_.transpose() * solution;
        solution -= held_columns_ * sg::Vector(face_factor_.solve(overlap));
    }
    whole_factor_.matrixU().solveInPlace(solution);
    return solution(face_);
}

double Quadratic::compliance(sg::In force) const {
    return solve_on_face(force).dot(force(face_));
}

void Quadratic::minimise_on_face(sg::In pull, double shift, sg::Out x) {
    host_.check_stop();
    factorise_face(shift);
    x.setZero();
    x(face_) = center_(face_);
    const bool is_whole = std::ssize(face_) == x.size();
    x(face_) -= solve_on_face(is_whole ? sg::Vector(pull) : sg::Vector(pull + gradient(x)));
}

/// Those on the face that are negative, and those off it that would rise.
Quadratic::Indices Quadratic::misplaced_variables(sg::In pull, double shift, sg::In x) const {
    const sg::Vector offset = x - center_;
    const sg::Vector slope = gradient(x) + pull + shift * offset;
    const double reach = scales_.dot(offset.cwiseAbs());
    Indices misplaced;
    for (sg::Index i = 0; i < x.size(); ++i) {
        const double noise = 8 * unit_roundoff * (scales_[i] * reach + std::abs(pull[i]) + shift * std::abs(offset[i]));
        if (std::binary_search(face_.begin(), face_.end(), i) ? x[i] < 0 : slope[i] < -noise) {
            misplaced.push_back(i);
        }
    }
    return misplaced;
}

/// Block principal pivoting (Judice and Pires, 1994). Where moving all misplaced variables at once stops reducing their
/// number, Murty's rule of moving only the last one ensures an end.
void Quadratic::minimise_on_orthant(sg::In pull, double shift, sg::Out x) {
    constexpr int chances = 10;
    const sg::Index most_pivots = 1000 + 100 * x.size();
    std::size_t fewest = std::numeric_limits<std::size_t>::max();
    int setbacks = 0;
    for (sg::Index pivot = 0; pivot < most_pivots; ++pivot) {
        minimise_on_face(pull, shift, x);
        const Indices misplaced = misplaced_variables(pull, shift, x);
        if (misplaced.empty()) {
            return;
        }
        setbacks = misplaced.size() < fewest ? 0 : setbacks + 1;
        fewest = std::min(fewest, misplaced.size());
        Indices next;
        std::set_symmetric_difference(face_.begin(), face_.end(),
                                      setbacks <= chances ? misplaced.begin() : misplaced.end() - 1, misplaced.end(),
                                      std::back_inserter(next));
        face_ = std::move(next);
    }
    throw sg::Error(SG_FAILED, "the matrix is too ill-conditioned to tell which variables are zero");
}

} // namespace sets
