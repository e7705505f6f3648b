#include "normal_matrix.hpp"

#include "dense_cholesky.hpp"

#include <Eigen/SparseCholesky>
#include <numeric>

namespace sg::solvers {
namespace {

using SparseColumns = Eigen::SparseMatrix<double>;

/// A factor may take this share of the memory, and holds a number and an index for each entry.
constexpr double memory_share = 0.25;
constexpr double bytes_per_entry = 12;
/// A sparse factorisation cannot drop a pivot, so the diagonal is raised by the first of these shares that is enough.
constexpr std::array diagonal_shifts{4 * epsilon, 1e-13, 1e-11, 1e-8, 1e-4};

/// Forms the upper triangle of B' diag(w) B row by row, as in Gustavson (1978).
class SparseGram {
public:
    SparseGram(const SparseRows& matrix, const IndexList& skipped) : matrix_(matrix), starts_(matrix.cols() + 2) {
        std::vector<bool> is_skipped(matrix.rows());
        for (const Index i : skipped) {
            is_skipped[i] = true;
        }
        const auto for_each_entry = [&](auto visit) {
            for (int i = 0; i < matrix.rows(); ++i) {
                const int end = matrix.outerIndexPtr()[i + 1];
                for (int entry = matrix.outerIndexPtr()[i]; entry < end && !is_skipped[i]; ++entry) {
                    visit(matrix.innerIndexPtr()[entry], Tail{i, entry, end});
                }
            }
        };
        for_each_entry([&](int j, Tail tail) {
            ++starts_[j + 2];
            products_ += tail.end - tail.first;
        });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        tails_.resize(starts_.back());
        for_each_entry([&](int j, Tail tail) { tails_[starts_[j + 1]++] = tail; });
    }

    [[nodiscard]] double products() const { return products_; }

    /// Adds row j to a dense one.
    void add_row(Index j, In weights, double* sums) const {
        const double* values = matrix_.valuePtr();
        const int* columns = matrix_.innerIndexPtr();
        for (Index k = starts_[j]; k < starts_[j + 1]; ++k) {
            const auto [row, first, end] = tails_[k];
            const double factor = weights[row] * values[first];
            for (int entry = first; entry < end; ++entry) {
                sums[columns[entry]] += factor * values[entry];
            }
        }
    }

    /// Column j has the pattern of row j, and each entry's value is its own number. Empty beyond `most_entries`.
    [[nodiscard]] SparseColumns numbered_pattern(double most_entries) const {
        const Index n = matrix_.cols();
        SparseColumns pattern(n, n);
        IndexList last_seen_in(n, -1);
        std::vector<int> found;
        double count = 0;
        for (int j = 0; j < n; ++j) {
            found.assign(1, j);
            for (Index k = starts_[j]; k < starts_[j + 1]; ++k) {
                for (int entry = tails_[k].first + 1; entry < tails_[k].end; ++entry) {
                    if (const int i = matrix_.innerIndexPtr()[entry]; std::exchange(last_seen_in[i], j) != j) {
                        found.push_back(i);
                    }
                }
            }
            std::ranges::sort(found);
            pattern.startVec(j);
            for (const int i : found) {
                pattern.insertBack(i, j) = count++;
            }
            if (count > most_entries) {
                return {};
            }
        }
        pattern.finalize();
        return pattern;
    }

private:
    /// The entries of a row from one of its columns on.
    struct Tail {
        int row;
        int first;
        int end;
    };

    const SparseRows& matrix_;
    IndexList starts_;
    std::vector<Tail> tails_;
    double products_ = 0;
};

class DenseNormal : public NormalMatrix {
public:
    DenseNormal(Host host, const Matrix& matrix, std::unique_ptr<SparseGram> gram, double work)
        : matrix_(matrix), gram_(std::move(gram)), work_(work), factor_(host, matrix.columns()) {}

    [[nodiscard]] double work() const override { return work_; }

    void factorise(In diagonal, In weights) override {
        factor_.set_zero();
        for (Index j = 0; j < diagonal.size(); ++j) {
            factor_.row(j)[j] = diagonal[j];
            if (gram_) {
                gram_->add_row(j, weights, factor_.row(j));
            }
        }
        if (!gram_) {
            factor_.add_gram(matrix_.dense, weights);
        }
        factor_.factorise();
    }

    void solve_in_place(Out x) const override { factor_.solve_in_place(x); }
    [[nodiscard]] Vector pivot_shares() const override { return factor_.pivot_shares(); }

private:
    const Matrix& matrix_;
    std::unique_ptr<SparseGram> gram_;
    double work_;
    DenseCholesky factor_;
};

/// The multiplications in factorising a matrix with this upper triangle, by its elimination tree (Liu, 1990). It is
/// infinite where the factor has more than `most_entries`.
double factorisation_work(const SparseColumns& upper, double most_entries) {
    const Index n = upper.cols();
    IndexList parent(n, -1);
    IndexList last_seen_in(n);
    Vector counts = Vector::Zero(n);
    double entries = 0;
    for (Index k = 0; k < n && entries <= most_entries; ++k) {
        last_seen_in[k] = k;
        for (SparseColumns::InnerIterator entry(upper, k); entry; ++entry) {
            for (Index i = entry.index(); last_seen_in[i] != k; i = parent[i]) {
                parent[i] = parent[i] < 0 ? k : parent[i];
                last_seen_in[i] = k;
                ++counts[i];
                ++entries;
            }
        }
    }
    return entries <= most_entries ? counts.squaredNorm() / 2 + entries : infinity;
}

/// An order of the variables, and the upper triangle in that order with the numbers of the pattern's entries.
struct Ordering {
    Ordering(const SparseColumns& pattern, double most_entries) : upper(pattern.transpose()) {
        // A band is best left as it is.
        permutation.setIdentity(pattern.cols());
        work = factorisation_work(upper, std::min(most_entries, static_cast<double>(pattern.nonZeros())));
        if (work == infinity) {
            decltype(permutation) inverse;
            Eigen::AMDOrdering<int>()(pattern.selfadjointView<Eigen::Lower>(), inverse);
            permutation = inverse.inverse();
            upper.selfadjointView<Eigen::Upper>() = pattern.selfadjointView<Eigen::Lower>().twistedBy(permutation);
            work = factorisation_work(upper, most_entries);
        }
    }

    SparseColumns upper;
    Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> permutation;
    double work = 0;
};

class SparseNormal : public NormalMatrix {
public:
    SparseNormal(std::unique_ptr<SparseGram> gram, const SparseColumns& pattern, Ordering ordering)
        : gram_(std::move(gram)), pattern_(pattern), ordering_(std::move(ordering)), places_(pattern.nonZeros()),
          sums_(Vector::Zero(pattern.cols())), diagonal_(pattern.cols()), permuted_(pattern.cols()) {
        for (int place = 0; place < pattern.nonZeros(); ++place) {
            places_[static_cast<Index>(ordering_.upper.valuePtr()[place])] = place;
        }
        factor_.analyzePattern(ordering_.upper);
    }

    [[nodiscard]] double work() const override { return gram_->products() + ordering_.work; }

    void factorise(In diagonal, In weights) override {
        double* values = ordering_.upper.valuePtr();
        const int* starts = pattern_.outerIndexPtr();
        const auto& order = ordering_.permutation.indices();
        for (Index j = 0; j < diagonal.size(); ++j) {
            gram_->add_row(j, weights, sums_.data());
            diagonal_[order[j]] = sums_[j] + diagonal[j] > 0 ? sums_[j] + diagonal[j] : 1;
            for (int entry = starts[j]; entry < starts[j + 1]; ++entry) {
                values[places_[entry]] = std::exchange(sums_[pattern_.innerIndexPtr()[entry]], 0);
            }
        }
        for (const double shift : diagonal_shifts) {
            for (Index j = 0; j < diagonal.size(); ++j) {
                values[places_[starts[j]]] = (1 + shift) * diagonal_[order[j]];
            }
            factor_.factorize(ordering_.upper);
            if (factor_.info() == Eigen::Success && (factor_.vectorD().array() > shift / 4 * diagonal_.array()).all()) {
                return;
            }
        }
    }

    void solve_in_place(Out x) const override {
        const auto& order = ordering_.permutation.indices();
        permuted_(order) = x;
        permuted_ = factor_.solve(permuted_);
        x = permuted_(order);
    }

    [[nodiscard]] Vector pivot_shares() const override { return factor_.vectorD().cwiseQuotient(diagonal_); }

private:
    std::unique_ptr<SparseGram> gram_;
    SparseColumns pattern_;
    Ordering ordering_;
    std::vector<int> places_; ///< of the pattern's entries in the ordered triangle
    Vector sums_;
    Vector diagonal_; ///< in the new order
    mutable Vector permuted_;
    Eigen::SimplicialLDLT<SparseColumns, Eigen::Upper, Eigen::NaturalOrdering<int>> factor_;
};

} // namespace

std::unique_ptr<NormalMatrix> plan_normal_matrix(Host host, const Matrix& matrix, const IndexList& skipped,
                                                 double most_work) {
    const auto n = static_cast<double>(matrix.columns());
    const double room =
        std::min<double>(memory_share * static_cast<double>(host.memory()) / bytes_per_entry, INT32_MAX);
    auto gram = matrix.is_dense ? nullptr : std::make_unique<SparseGram>(matrix.sparse, skipped);
    const double forming = gram ? gram->products() : static_cast<double>(matrix.rows()) * n * n / 2 / dense_speedup;
    const double dense_work = n * n <= room ? n * n * n / 6 / dense_speedup : infinity;

    // A factor with e entries takes at least e^2 / 2n multiplications.
    if (const double allowed = std::min(most_work - forming, dense_work); gram && allowed > 0) {
        const double most_entries = std::min(room, n + std::sqrt(2 * n * allowed));
        if (const SparseColumns pattern = gram->numbered_pattern(most_entries); pattern.cols() > 0) {
            if (Ordering ordering(pattern, most_entries); ordering.work < allowed) {
                return std::make_unique<SparseNormal>(std::move(gram), pattern, std::move(ordering));
            }
        }
    }
    if (forming + dense_work > most_work || dense_work == infinity) {
        return nullptr;
    }
    return std::make_unique<DenseNormal>(host, matrix, std::move(gram), forming + dense_work);
}

} // namespace sg::solvers
