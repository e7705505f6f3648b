#include "curved_region.hpp"
#include "polyhedron.hpp"

#include "common/formula/compile.hpp"

#include <subgrad/subgrad.hpp>

namespace {

class Constraints : public sg::Set {
public:
    static constexpr sg::About about{
        .name = "constraints",
        .summary = "Convex constraints typed as formulas, such as x^2 + y^2 <= 1; x + y >= 0.5.",
        .details = "Formulas are those of the objective `formula`, over the objective's variables. Comparisons can be "
                   "chained, as in 0 <= x <= 1, and repeated, as in x[i] >= 0 for i=1..n. Equalities must be linear, "
                   "and the set bounded. Projections and linear minimisations use sequential quadratic programming, "
                   "and tangent planes at a kink.",
        .source =
            "Aguiar, Ferreira and Prudente (2021), Subgradient method with feasible inexact projections, section 5",
    };
    using Set::Set;

    void setup() {
        const sg_variables& variables = host().variables();
        constraints_ =
            formula::compile_constraints(where_, {variables.names, variables.names + dimension()}, host().memory());
        host().require_memory(100.0 * static_cast<double>(dimension()) *
                                  static_cast<double>(dimension() + std::ssize(constraints_)),
                              "this set");
        std::vector<general::Row> rows;
        std::vector<general::Excess> excesses;
        for (formula::Constraint& constraint : constraints_) {
            check_shape(constraint);
        }
        const bool is_linear = std::all_of(constraints_.begin(), constraints_.end(),
                                           [](const auto& constraint) { return constraint.tape.shape().affine(); });
        for (formula::Constraint& constraint : constraints_) {
            if (is_linear || constraint.is_equality) {
                rows.push_back(row_of(constraint));
            } else {
                excesses.push_back(excess_of(constraint.tape));
            }
        }
        if (is_linear) {
            const sg::Vector endless = sg::Vector::Constant(dimension(), sg::infinity);
            region_ =
                std::make_unique<general::Polyhedron>(host(), std::move(rows), general::Bounds{-endless, endless});
        } else {
            region_ = std::make_unique<general::CurvedRegion>(host(), std::move(excesses), rows);
        }
    }

    [[nodiscard]] sg::SetInfo info() const { return region_->info(); }
    double violation(sg::In x) { return region_->violation(x); }
    void project(sg::In v, sg::Out nearest) { region_->project(v, nearest); }
    void lmo(sg::In direction, sg::Out minimiser) { region_->lmo(direction, minimiser); }

private:
    static general::Excess excess_of(formula::Tape& tape) {
        return [&tape](sg::In x, sg::Out gradient) {
            const double value = tape.evaluate(x);
            if (gradient.size() != 0 && !std::isnan(value)) {
                tape.subgradient(gradient);
            }
            return value;
        };
    }

    [[nodiscard]] general::Row row_of(formula::Constraint& constraint) const {
        general::Row row{sg::Vector(dimension())};
        row.upper = -excess_of(constraint.tape)(sg::Vector::Zero(dimension()), row.coefficients);
        row.lower = constraint.is_equality ? row.upper : -sg::infinity;
        if (!std::isfinite(row.upper) || !row.coefficients.allFinite()) {
            formula::reject(where_, constraint.position, "this linear constraint has a coefficient that is not finite");
        }
        return row;
    }

    void check_shape(formula::Constraint& constraint) const {
        const formula::Shape& shape = constraint.tape.shape();
        if (constraint.is_equality && !shape.affine()) {
            formula::reject(where_, constraint.position, "an equality must be linear, or the set would not be convex");
        }
        if (shape.convex) {
            return;
        }
        if (shape.concave || bends_down(excess_of(constraint.tape))) {
            formula::reject(where_, constraint.position,
                            "this constraint is not convex. Write it as convex <= concave: for instance x*y >= 1 as "
                            "log(x) + log(y) >= 0");
        }
        host().note("The constraint at ", formula::place_in(where_, constraint.position),
                    " looks convex at sampled points, but that is not proven; any bound rests on it.");
    }

    /// Whether a sampled point lies below the tangent at another.
    [[nodiscard]] bool bends_down(const general::Excess& excess) const {
        sg::Random random = host().random();
        sg::Vector gradient(dimension());
        for (int trial = 0; trial < 1000; ++trial) {
            const double size = std::pow(10.0, random.uniform(-2, 3));
            const sg::Vector x = sg::Vector::NullaryExpr(dimension(), [&] { return size * random.normal(); });
            const sg::Vector y = sg::Vector::NullaryExpr(dimension(), [&] { return size * random.normal(); });
            const double at_y = excess(y, gradient);
            const double at_x = excess(x, gradient);
            if (at_y < at_x + gradient.dot(y - x) - 1e-9 * (std::abs(at_x) + std::abs(at_y))) {
                return true;
            }
        }
        return false;
    }

    std::string where_ = text("where", sg::required, "The constraints, with semicolons between them.");
    std::vector<formula::Constraint> constraints_;
    std::unique_ptr<general::Region> region_;
};

} // namespace

SG_COMPONENT(Constraints)
