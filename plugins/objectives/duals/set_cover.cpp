#include "column_screen.hpp"
#include "cover_start.hpp"

#include <subgrad/cpp/terms.hpp>
#include <subgrad/toolkit/text/words.hpp>

namespace duals {
namespace {

class SetCover : public sg::Objective {
public:
    using Objective::Objective;

    static constexpr sg::About about{
        .name = "set-cover",
        .summary = "A lower bound on the cheapest set cover, from an OR-Library file.",
        .details = "Maximises sum of u_i + sum of min(0, c_j - sum of u_i over the rows of column j) over u >= 0, "
                   "with one multiplier for each row. The maximum is the value of the linear relaxation. The start "
                   "comes from a crash: a limited number of sweeps over the cheapest columns. The primal solution has "
                   "an entry for each "
                   "column. The counter matrix_passes is the work done, in passes over the whole matrix.",
        .source = "Beasley (1990), A Lagrangian heuristic for set-covering problems",
    };

    void setup() {
        const CoverLayout layout = layout_ == "scp"    ? CoverLayout::scp
                                   : layout_ == "rail" ? CoverLayout::rail
                                                       : CoverLayout::automatic;
        cover_ = read_cover(open_data(host()), layout);
        if (cover_.repeats > 0) {
            host().note(file_, " has ", sg::text::counted(cover_.repeats, "repeat"),
                        " within its lists; a column covers a row only once.");
        }
        screen_ = std::make_unique<ColumnScreen>(host(), cover_);
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = cover_.rows,
                .convex = true,
                .maximise = true,
                .start = cover_start(cover_, host().may_aid() ? crash_ : 0),
                .names = numbered_names("row", cover_.rows),
                .domain = "orthant",
                .value_meaning = "a lower bound on the cost of any cover"};
    }

    double evaluate(sg::In u, sg::Out g) {
        if (!(u.minCoeff() >= 0 && std::isfinite(u.sum()))) {
            return sg::undefined;
        }
        BoundSum bound;
        for (const double multiplier : u) {
            bound.add(multiplier);
        }
        const std::vector<ColumnScreen::Column>& tight = screen_->tight_columns(u);
        for (const auto& column : tight) {
            const double term = std::min(0.0, column.cost - column.load);
            bound.add(term, epsilon / 2 * (static_cast<double>(column.rows.size()) * column.load - term));
        }
        if (g.size() != 0) {
            select(tight, g);
        }
        passes_ = static_cast<double>(screen_->work()) / static_cast<double>(cover_.columns.entries.size());
        return bound.value();
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<SetCover>(id); }
    [[nodiscard]] sg::Terms terms() const {
        const Lists& columns = cover_.columns;
        sg::Terms terms(cover_.rows);
        for (sg::Index i = 0; i < cover_.rows; ++i) {
            terms.add_linear(i, -1);
        }
        const double* ones = terms.keep(std::vector<double>(columns.entries.size(), 1)).data();
        auto loads =
            sg::Block::sparse(ones, columns.starts.data(), columns.entries.data(), columns.count(), cover_.rows);
        return terms.add(loads.minus(cover_.costs.data()).kinks(0, 1));
    }

    [[nodiscard]] sg::Index primal_length() const { return cover_.columns.count(); }
    static std::string primal_name(sg::Index j) { return sg::concat("column_", j + 1); }
    sg_sparse_vector latest_primal() { return chosen_.view(); }

    [[nodiscard]] sg::PrimalAssessment assess_primal(sg::In x) const {
        sg::Vector shortfall = sg::Vector::Ones(cover_.rows);
        for (sg::Index j = 0; j < x.size(); ++j) {
            if (x[j] != 0) {
                for (const std::int32_t i : cover_.columns[j]) {
                    shortfall[i] -= x[j];
                }
            }
        }
        return {sg::ConstMap(cover_.costs.data(), x.size()).dot(x), std::max(0.0, shortfall.maxCoeff())};
    }

private:
    void select(const std::vector<ColumnScreen::Column>& tight, sg::Out shortfall) {
        shortfall.setOnes();
        chosen_.indices.clear();
        for (const auto& column : tight) {
            if (column.load > column.cost) {
                chosen_.indices.push_back(column.index);
                for (const std::int32_t i : column.rows) {
                    shortfall[i] -= 1;
                }
            }
        }
    }

    std::string file_ = input_file("data", sg::required, "A set cover file in either layout of OR-Library.");
    std::string layout_ = choice("layout", "auto", "auto|scp|rail",
                                 "scp has the costs and then each row; rail has each column with its cost. Needed "
                                 "only for a file that fits both.");
    std::int64_t crash_ = integer("crash", 16, "[0, 1000]",
                                  "Rounds spent on the start. With 0 each row starts at the least cost per row among "
                                  "its columns, as it does in a study without aid.");
    double& passes_ = counter("matrix_passes");
    Cover cover_;
    std::unique_ptr<ColumnScreen> screen_;
    Selection chosen_;
};

} // namespace

SG_COMPONENT(SetCover)

} // namespace duals
