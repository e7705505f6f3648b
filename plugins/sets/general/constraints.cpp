#include "curved_region.hpp"
#include "implied_bounds.hpp"
#include "polyhedron.hpp"

#include "common/comparisons/comparison.hpp"
#include "common/formula/terms.hpp"

#include <subgrad/cpp/lmo_error.hpp>
#include <subgrad/subgrad.hpp>

namespace {

bool is_kink(const formula::Node& node) {
    using enum formula::Operation;
    const formula::Operation operation = node.operation;
    return !node.shape.is_known && (operation == abs || operation == max || operation == min ||
                                    operation == max_of_rows || operation == min_of_rows);
}

/// Whether the node is linear in its operands.
bool is_linear_step(const formula::Program& program, const formula::Node& node) {
    using enum formula::Operation;
    const auto is_known = [&](formula::NodeId id) { return program.nodes[id].shape.is_known; };
    const formula::Operation operation = node.operation;
    if (operation == multiply || operation == divide) {
        return is_known(node.b) || (operation == multiply && is_known(node.a));
    }
    return node.shape.is_known || formula::is_leaf(operation) || operation == sum_of_rows || operation == add ||
           operation == subtract || operation == negate;
}

class Constraints : public sg::Set {
public:
    static constexpr sg::About about{
        .name = "constraints",
        .summary = "Convex constraints typed as formulas, such as x^2 + y^2 <= 1; x + y >= 0.5.",
        .details = "Formulas are those of the objective `formula`, over the objective's variables. Comparisons can be "
                   "chained, as in 0 <= x <= 1, and repeated, as in x[i] >= 0 for i=1..n. Equalities must be linear. "
                   "For constraints of any other shape, use --subject-to.",
        .source =
            "Aguiar, Ferreira and Prudente (2021), Subgradient method with feasible inexact projections, section 5",
    };
    using Set::Set;

    void setup() {
        const sg_variables& variables = host().variables();
        constraints_ =
            formula::compile_constraints(where_, {variables.names, variables.names + dimension()}, host().memory());
        constexpr double bytes_per_entry = 100; // a dozen dense matrices: planes, factors and their copies
        host().require_memory(bytes_per_entry * static_cast<double>(dimension()) *
                                  static_cast<double>(dimension() + std::ssize(constraints_)),
                              "this set");
        collect_bounds();
        const bool is_linear =
            std::ranges::all_of(constraints_, [](const auto& one) { return one.tape.shape().affine(); });
        std::vector<general::Row> rows;
        std::vector<general::Excess> excesses;
        for (formula::Constraint& constraint : constraints_) {
            host().check_stop();
            check_shape(constraint);
            if (is_linear || constraint.is_equality) {
                rows.push_back(row_of(constraint));
            } else {
                excesses.push_back(excess_of(constraint.tape));
            }
        }
        if (is_linear) {
            region_ = std::make_unique<general::Polyhedron>(host(), std::move(rows), bounds_);
            return;
        }
        region_ = std::make_unique<general::CurvedRegion>(host(), std::move(excesses), std::move(rows),
                                                          general::implied_bounds(constraints_, bounds_), boundary());
    }

    [[nodiscard]] sg::SetInfo info() const {
        sg::SetInfo described = region_->info();
        described.assumption = assumption_;
        return described;
    }
    double violation(sg::In x) { return region_->violation(x); }
    void project(sg::In v, sg::Out nearest) { region_->project(v, nearest); }
    void lmo(sg::In direction, sg::Out minimiser) { region_->lmo(direction, minimiser); }
    [[nodiscard]] double lmo_error() const { return region_->lmo_error(); }

    static const void* ability(std::string_view id) {
        return id == SG_ABILITY_TERMS ? sg::terms_ability<Constraints>(id) : sg::lmo_error_ability<Constraints>(id);
    }
    [[nodiscard]] std::optional<sg::Terms> terms() const {
        return formula::terms_of(constraints_, dimension(), host().memory());
    }

private:
    [[nodiscard]] general::Boundary boundary() const {
        general::Boundary found;
        for (const formula::Constraint& constraint : constraints_) {
            const formula::Program& program = constraint.tape.program();
            for (const formula::Node& node : program.nodes) {
                found.has_kinks = found.has_kinks || is_kink(node);
                found.is_curved = found.is_curved || !(is_kink(node) || is_linear_step(program, node));
            }
        }
        return found;
    }

    void collect_bounds() {
        const sg::Vector endless = sg::Vector::Constant(dimension(), sg::infinity);
        bounds_ = {-endless, endless};
        for (const formula::Constraint& constraint : constraints_) {
            const sg::ConstraintFunction function = formula::Comparison(constraint, where_).function();
            const sg::Index j = function.variables.front();
            if ((function.flags & SG_FUNCTION_LOWER_BOUND) != 0) {
                bounds_.lower[j] = std::max(bounds_.lower[j], function.bound);
            }
            if ((function.flags & SG_FUNCTION_UPPER_BOUND) != 0) {
                bounds_.upper[j] = std::min(bounds_.upper[j], function.bound);
            }
        }
        if ((bounds_.lower.array() > bounds_.upper.array()).any()) {
            general::refuse_empty();
        }
    }

    /// One that is convex only within the bounds, as 1/x is, goes on beyond them along its tangent planes.
    [[nodiscard]] general::Excess excess_of(formula::Tape& tape) const {
        if (tape.shape().convex) {
            return [&tape](sg::In x, sg::Out gradient) { return tape.evaluate(x, gradient); };
        }
        return [&tape, this](sg::In x, sg::Out gradient) {
            const sg::Vector within = bounds_.clamp(x);
            sg::Vector slope = sg::Vector::Zero(x.size());
            const double value = tape.evaluate(within, slope);
            gradient = slope.head(gradient.size());
            return value + slope.dot(x - within);
        };
    }

    [[nodiscard]] general::Row row_of(formula::Constraint& constraint) const {
        general::Row row{sg::Vector(dimension())};
        row.upper = -constraint.tape.evaluate(sg::Vector::Zero(dimension()), row.coefficients);
        row.lower = constraint.is_equality ? row.upper : -sg::infinity;
        return row;
    }

    void check_shape(formula::Constraint& constraint) {
        if (constraint.is_equality && !constraint.tape.shape().affine()) {
            formula::reject(
                where_, constraint.position,
                "an equality must be linear, or the set would not be convex. --subject-to takes any equality");
        }
        if (constraint.tape.shape().convex || constraint.tape.shape_within(bounds_.lower, bounds_.upper).convex) {
            return;
        }
        if (constraint.tape.shape().concave || bends_down(excess_of(constraint.tape))) {
            formula::reject(
                where_, constraint.position,
                "this constraint is not convex. Give it to --subject-to, which takes any shape, or write it "
                "as convex <= concave: for instance x*y >= 1 as log(x) + log(y) >= 0");
        }
        if (!is_asserted_convex_) {
            assumption_ = "the set's constraints are convex";
            host().note("The constraint at ", formula::place_in(where_, constraint.position),
                        " looks convex at sampled points, but that is not proven, so no bound is. If you know that it "
                        "is convex, add convex=true.");
        }
    }

    /// Whether a sampled point within the bounds lies below the tangent at another.
    [[nodiscard]] bool bends_down(const general::Excess& excess) const {
        sg::Random random = host().random();
        sg::Vector gradient(dimension());
        const sg::Vector origin = bounds_.clamp(sg::Vector::Zero(dimension()));
        constexpr int trials = 1000;
        constexpr double rounding = 1e-9;
        for (int trial = 0; trial < trials; ++trial) {
            const double size = std::pow(10.0, random.uniform(-2, 3));
            const auto draw = [&] {
                return bounds_.clamp(origin +
                                     sg::Vector::NullaryExpr(dimension(), [&] { return size * random.normal(); }));
            };
            const sg::Vector x = draw();
            const sg::Vector y = draw();
            const double at_y = excess(y, gradient);
            const double at_x = excess(x, gradient);
            if (at_y < at_x + gradient.dot(y - x) - rounding * (std::abs(at_x) + std::abs(at_y))) {
                return true;
            }
        }
        return false;
    }

    std::string where_ = text("where", sg::required, "The constraints, with semicolons between them.");
    bool is_asserted_convex_ = boolean("convex", false, "Asserts that they are convex, where that cannot be proven.");
    std::vector<formula::Constraint> constraints_;
    general::Bounds bounds_;
    std::string assumption_;
    std::unique_ptr<general::Region> region_;
};

} // namespace

SG_COMPONENT(Constraints)
