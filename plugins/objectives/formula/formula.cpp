#include "data.hpp"

#include "common/formula/terms.hpp"

#include <subgrad/subgrad.hpp>

namespace {

class Formula : public sg::Objective {
public:
    static constexpr sg::About about{
        .name = "formula",
        .summary = "A function typed as a formula, such as abs(x - 1) + max(y, -2*y).",
        .details =
            "It has + - * / ^, |x|, abs, max, min, sum, prod, sqrt, exp, log, pow, sin, cos, tan, asin, acos, "
            "atan, sinh, cosh, tanh, norm, norm1, norminf and pi. Every other name is a variable, which may have "
            "indices: sum(i=1..n-1, abs(x[i+1] - x[i])). Definitions go first: a = [3, 1, 4]; r = x^2; r + a[2]. "
            "With data=, each column is a list by its name, data[i,j] is any cell and rows is their number; in "
            "sum(abs(y - a*t)) the columns y and t stand for each row in turn. "
            "The start is the origin. Subgradients come from reverse-mode differentiation, and convexity is "
            "recognised by the rules of disciplined convex programming.",
        .source = "Griewank and Walther (2008), Evaluating Derivatives; Grant, Boyd and Ye (2006), Disciplined convex "
                  "programming",
    };
    using Objective::Objective;

    void setup() {
        const formula::Table* table = data_.read();
        compiled_ = formula::compile_objective(text_, n_, host().memory(), table, more_variables_);
        compiled_->tape.use_threads_of(host());
        if (table != nullptr) {
            data_.note_variables(compiled_->variables);
        }
    }

    sg::ObjectiveInfo info() {
        const formula::Shape& shape = compiled_->tape.shape();
        return {.dimension = std::ssize(compiled_->variables),
                .convex = is_claimed_convex_ || (is_maximised_ ? shape.concave : shape.convex),
                .maximise = is_maximised_,
                .names = compiled_->variables};
    }

    double evaluate(sg::In x, sg::Out g) {
        formula::Tape& tape = compiled_->tape;
        const double value = tape.evaluate(x, g);
        if (std::isnan(value) && x.allFinite()) {
            throw sg::Error(SG_UNDEFINED, "undefined here, at " + formula::place_in(text_, tape.undefined_at()) +
                                              tape.fault().row_text());
        }
        return value;
    }

    static const void* ability(std::string_view id) { return sg::terms_ability<Formula>(id); }
    std::optional<sg::Terms> terms() { return formula::terms_of(*compiled_, is_maximised_ ? -1 : 1, host().memory()); }

private:
    std::string text_ = text("f", sg::required, "The formula.");
    bool is_maximised_ = choice("sense", "min", "min|max", "Whether to minimise or maximise.") == "max";
    std::optional<double> n_ = optional_integer("n", "[0, inf)", "The value of the name n in the formula.");
    bool is_claimed_convex_ =
        boolean("convex", false,
                "Vouch that the formula is convex (concave, for sense=max) where the rules cannot "
                "tell. Bounds and `optimal` then rest on your word.");
    formula::Data data_{*this};
    std::string more_variables_ =
        text("variables", "", "Variables that only the constraints hold, such as z, s[i] for i=1..3.");
    std::optional<formula::Compiled> compiled_;
};

} // namespace

SG_COMPONENT(Formula)
