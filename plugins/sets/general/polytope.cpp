#include "polyhedron.hpp"

#include <subgrad/toolkit/data/matrix.hpp>
#include <subgrad/toolkit/terms/builder.hpp>
#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/cpp/lmo_error.hpp>
#include <subgrad/cpp/spelling.hpp>
#include <subgrad/subgrad.hpp>

#include <numeric>

namespace {

class Polytope : public sg::Set {
public:
    static constexpr sg::About about{
        .name = "polytope",
        .summary = "Linear inequalities and equalities from a file.",
        .details = "Each row of the table has a coefficient per variable, then <=, >= or =, then the right-hand side. "
                   "With no column of signs every row is <=. Columns are matched to the variables by name where the "
                   "header has only their names, and else by position. A dual active-set method finds its "
                   "projections and, where the set is bounded, its linear minimisations.",
        .source =
            "Aguiar, Ferreira and Prudente (2021), Subgradient method with feasible inexact projections, section 5",
    };
    using Set::Set;

    void setup() {
        const sg::Table table =
            host().read_table("data", {.ignored = sg::text::split(ignore_, ','), .flags = SG_READ_LABELS});
        const sg::data::RowMatrix numbers = sg::data::to_matrix(host(), *table, "data");
        const std::vector<sg::Index> variables = variables_of(*table);
        for (sg::Index i = 0; i < numbers.rows(); ++i) {
            general::Row& row = rows_.emplace_back(bare_row(*table, i, numbers(i, numbers.cols() - 1)));
            for (sg::Index j = 0; j < std::ssize(variables); ++j) {
                row.coefficients[variables[j]] = numbers(i, j);
            }
        }
        region_.emplace(host(), rows_, bounds_);
    }

    [[nodiscard]] sg::SetInfo info() const { return region_->info(); }
    double violation(sg::In x) { return region_->violation(x); }
    void project(sg::In v, sg::Out nearest) { region_->project(v, nearest); }
    void lmo(sg::In direction, sg::Out minimiser) { region_->lmo(direction, minimiser); }
    [[nodiscard]] double lmo_error() const { return region_->lmo_error(); }

    static const void* ability(std::string_view id) {
        return id == SG_ABILITY_TERMS ? sg::terms_ability<Polytope>(id) : sg::lmo_error_ability<Polytope>(id);
    }
    [[nodiscard]] sg::Terms terms() const {
        sg::terms::Builder builder(dimension());
        for (const general::Row& row : rows_) {
            sg::terms::Row residual{.rhs = std::isfinite(row.upper) ? row.upper : row.lower};
            for (sg::Index j = 0; j < dimension(); ++j) {
                if (row.coefficients[j] != 0) {
                    residual.entries.push_back({j, row.coefficients[j]});
                }
            }
            builder.add_kink(residual, std::isfinite(row.lower) ? -sg::infinity : 0,
                             std::isfinite(row.upper) ? sg::infinity : 0);
        }
        builder.add_bounds(bounds_.lower, bounds_.upper);
        return std::move(builder).finish();
    }

private:
    /// The variable of each column but the last.
    [[nodiscard]] std::vector<sg::Index> variables_of(const sg_table& table) const {
        const std::vector<std::string> names(host().variables().names, host().variables().names + dimension());
        std::vector<sg::Index> named;
        for (sg::Index j = 0; table.names != nullptr && j + 1 < table.columns; ++j) {
            auto found = std::find(names.begin(), names.end(), table.names[j]);
            found =
                found != names.end() ? found : std::find_if(names.begin(), names.end(), [&](const std::string& name) {
                    return sg::lower_case(name) == sg::lower_case(table.names[j]);
                });
            if (found != names.end() && std::find(named.begin(), named.end(), found - names.begin()) == named.end()) {
                named.push_back(found - names.begin());
            }
        }
        if (!named.empty() && std::ssize(named) == table.columns - 1) {
            return named;
        }
        if (!named.empty() || table.columns != dimension() + 1) {
            throw sg::InvalidInput(file_, " has ", sg::text::counted(table.columns - 1, "column"),
                                   " before the right-hand side, and ", named.size(),
                                   " of them name a variable. Give one for each variable, or name each "
                                   "after a different one of ",
                                   sg::text::quote_all(names));
        }
        if (table.names != nullptr) {
            host().note("The columns of ", file_, " do not name the variables, so they were taken by position.");
        }
        named.resize(names.size());
        std::iota(named.begin(), named.end(), 0);
        return named;
    }

    [[nodiscard]] general::Row bare_row(const sg_table& table, sg::Index i, double right_side) const {
        const std::string_view sign = table.labels != nullptr ? table.labels[i] : "<=";
        const bool is_equality = sign == "=" || sign == "==";
        const bool is_at_most = sign == "<=" || sign == "≤";
        if (!is_equality && !is_at_most && sign != ">=" && sign != "≥") {
            throw sg::InvalidInput(file_, ", constraint ", i + 1, ": ", sg::text::quote(sign),
                                   " is not <=, >= or =. Leave a column of row names out with ignore=");
        }
        return {sg::Vector::Zero(dimension()), is_at_most ? -sg::infinity : right_side,
                is_at_most || is_equality ? right_side : sg::infinity};
    }

    std::string file_ = table_file("data", sg::required, "The table of constraints.");
    std::string ignore_ = text("ignore", "", "Columns to leave out, with commas between their names.");
    general::Bounds bounds_ = {point("lower", "-inf", "[-inf, inf)", "Lower bounds on the variables."),
                               point("upper", "inf", "(-inf, inf]", "Upper bounds on the variables.")};
    std::vector<general::Row> rows_;
    std::optional<general::Polyhedron> region_;
};

} // namespace

SG_COMPONENT(Polytope)
