#include "names.hpp"

#include "common/comparisons/comparison.hpp"
#include "common/formula/terms.hpp"

#include <subgrad/subgrad.hpp>

namespace constraints {
namespace {

class FormulaConstraint : public sg::Constraint {
public:
    static constexpr sg::About about{
        .name = "formula",
        .summary = "Constraints of any shape typed as formulas, such as x*y >= 1; x^2 + y^2 = 4.",
        .details = "--subject-to TEXT is short for this. Formulas are those of the objective `formula`, over the "
                   "objective's variables. Comparisons can be chained, as in 0 <= x <= 1, and repeated, as in "
                   "x[i] >= 0 for i=1..n. The function of a <= b and of a = b is a - b, and that of a >= b is b - a. A "
                   "linear constraint on one variable is a bound, which no evaluation crosses.",
    };
    using Constraint::Constraint;

    void setup() {
        const std::vector<std::string> variables(host().variables().names, host().variables().names + dimension());
        compiled_ = formula::compile_constraints(where_, variables, host().memory());
        for (const formula::Constraint& constraint : compiled_) {
            host().check_stop();
            functions_.push_back(comparisons_.emplace_back(constraint, where_).function());
        }
        name_functions(where_, compiled_, variables, functions_);
    }

    [[nodiscard]] sg::ConstraintInfo info() const { return {functions_}; }

    void evaluate(sg::In x, sg::Out values, sg::Out subgradients) {
        sg::Index entry = 0;
        for (sg::Index i = 0; i < values.size(); ++i) {
            formula::Comparison& comparison = comparisons_[static_cast<std::size_t>(i)];
            const sg::Index count = subgradients.size() != 0 ? comparison.size() : 0;
            values[i] = comparison.evaluate(x, subgradients.segment(entry, count));
            entry += count;
        }
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<FormulaConstraint>(id); }
    [[nodiscard]] std::optional<sg::Terms> terms() const {
        return formula::terms_of(compiled_, dimension(), host().memory());
    }

private:
    std::string where_ = text("where", sg::required, "The constraints, with semicolons between them.");
    std::vector<formula::Constraint> compiled_;
    std::vector<formula::Comparison> comparisons_;
    std::vector<sg::ConstraintFunction> functions_;
};

SG_COMPONENT(FormulaConstraint)

} // namespace
} // namespace constraints
