#include "common/formula/terms.hpp"
#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

namespace {

constexpr std::int64_t enough_memory = 1 << 30;

/// The terms at z, leaving out every row or group with a variable beyond `last`. Function rows count only where
/// that lies beyond all.
double terms_at(const sg_terms& terms, const std::vector<double>& z, sg::Index last) {
    double total = terms.constant;
    for (std::size_t j = 0; terms.linear != nullptr && j < z.size(); ++j) {
        total += terms.linear[j] * z[j];
    }
    for (const sg_block& block : std::span(terms.blocks, terms.block_count)) {
        const bool has_groups = block.kind == SG_BLOCK_NORMS || block.kind == SG_BLOCK_CONES;
        for (sg::Index g = 0; g < (has_groups ? block.groups : block.rows); ++g) {
            std::vector<double> r;
            bool is_left_out = last < std::ssize(z) && block.kind == SG_BLOCK_KINKS &&
                               std::count(terms.function_rows, terms.function_rows + terms.function_count, g) != 0;
            for (sg::Index i = has_groups ? block.group_starts[g] : g;
                 i < (has_groups ? block.group_starts[g + 1] : g + 1); ++i) {
                r.push_back(-block.rhs[i]);
                for (sg::Index k = block.row_starts[i]; k < block.row_starts[i + 1]; ++k) {
                    r.back() += block.values[k] * z[block.column_indices[k]];
                    is_left_out = is_left_out || block.column_indices[k] > last;
                }
            }
            double others = 0;
            std::for_each(r.begin() + 1, r.end(), [&](double residual) { others = std::hypot(others, residual); });
            if (is_left_out) {
                continue;
            }
            if (block.kind == SG_BLOCK_KINKS) {
                total += r[0] == 0 ? 0 : r[0] * (r[0] > 0 ? block.upper[g] : block.lower[g]);
            } else if (block.kind == SG_BLOCK_CONES) {
                total += r[0] >= others ? 0 : sg::infinity;
            } else {
                total += block.weights[g] * (has_groups ? std::hypot(r[0], others) : r[0] * r[0] / 2);
            }
        }
    }
    return total;
}

/// Each extra variable is an epigraph's over earlier ones, so the least that is allowed is the best.
double least_over_extras(const sg::Terms& owner, std::vector<double> z) {
    const sg_terms terms = owner.view();
    z.resize(owner.variables());
    for (sg::Index j = terms.dimension; j < owner.variables(); ++j) {
        double below = -1e4;
        double above = 1e4;
        while (above - below > 1e-10) {
            z[j] = (below + above) / 2;
            (std::isfinite(terms_at(terms, z, j)) ? above : below) = z[j];
        }
        z[j] = above;
    }
    return terms_at(terms, z, owner.variables());
}

} // namespace

TEST_CASE("the terms of a convex formula have its values") {
    const std::vector<double> cells = {1, 3, 2, -4, 0, 2};
    const formula::Table table = {"table", {"t", "v"}, 3, cells.data()};
    sg::Random random(5);
    for (const char* text :
         {"3 - x/2 + 2*abs(x - y + 1)", "max(x, 2*y - 1) - 3*min(x, 1)",
          "max(x, |y|, 1 - x, -min(x, y)) + norminf(x, y)", "(x - 2*y)^2/3 + norm(x, y - 1)^2",
          "2*sqrt(3*x^2 + (y - 1)^2 + 4)", "max(0, 1 - x)^2 + min(y, 0)^2",
          "max(0, |x| - 1) + max(x^2 + 2*y^2, norm(x, 1), 2)", "norm(|x| + 1, max(y, 0)) + abs(x^2 + 1)",
          "sum(t*abs(v - x*t - y)) + 0*abs(x)", "max(abs(v - x*t)) + sum(max(0, 1 - v*y))",
          "norm(v - x*t) + sum(norm(x - t, y - v))", "sum(abs(x*t^2 + y*t^3 + x*exp(t) - sin(v)))",
          "sum(i=1..70, abs(u[i+1] - u[i])/i + (u[i] - sin(i))^2)"}) {
        INFO(std::string(text));
        formula::Compiled compiled = formula::compile_objective(text, {}, enough_memory, &table);
        const std::optional<sg::Terms> terms = formula::terms_of(compiled, 1, enough_memory);
        REQUIRE(terms);
        for (int trial = 0; trial < 5; ++trial) {
            std::vector<double> x(compiled.variables.size());
            std::generate(x.begin(), x.end(), [&] { return random.uniform(-3, 3); });
            CHECK(std::abs(least_over_extras(*terms, x) -
                           compiled.tape.evaluate(sg::ConstMap(x.data(), std::ssize(x)))) < 1e-7);
        }
    }
}

TEST_CASE("a maximised formula has the terms of its negative") {
    const formula::Compiled compiled = formula::compile_objective("min(x, 2 - x) - y^2", {}, enough_memory);
    CHECK(least_over_extras(formula::terms_of(compiled, -1, enough_memory).value(), {5, 2}) == 7);
    CHECK_FALSE(formula::terms_of(compiled, 1, enough_memory));
}

TEST_CASE("a formula that terms cannot state exactly has none") {
    std::string doubling = "a0 = x + y;";
    for (int i = 1; i <= 60; ++i) {
        doubling += sg::concat("a", i, " = a", i - 1, " + a", i - 1, ";");
    }
    for (const std::string& text : std::vector<std::string>{
             "-abs(x)", "x*y", "exp(x)", "x^4", "abs(abs(x) - 1)", "(x^2 - 1)^2", "sqrt(abs(x))", "sqrt(x^2 - 1)",
             "min(x, y)", "abs(x) + 0*log(x)", "x + 0*sqrt(x)", "1/x", "sum(i=1..99, (i - 2)*abs(x[i]))",
             "sum(i=1..99, x[i]/(i - 2))", doubling + "abs(a60)"}) {
        INFO(text);
        CHECK_FALSE(formula::terms_of(formula::compile_objective(text, {}, enough_memory), 1, 1 << 20));
    }
}

TEST_CASE("the terms of constraints are finite just where those hold") {
    const std::vector<std::string> variables = {"x", "y"};
    sg::Random random(9);
    for (const char* text : {"|x| + 2*|y| <= 1.3", "norm(x - 0.5, y) <= 1; x >= 0", "x^2 + 2*y^2 <= 1.5",
                             "y >= x^2 - 1", "min(x, y) >= -1 + norm(x, 0.5)"}) {
        INFO(std::string(text));
        auto constraints = formula::compile_constraints(text, variables, enough_memory);
        const sg::Terms terms = formula::terms_of(constraints, 2, enough_memory).value();
        CHECK(terms.view().function_count == std::ssize(constraints));
        int inside = 0;
        for (int trial = 0; trial < 40; ++trial) {
            const Eigen::Vector2d x = {random.uniform(-1.5, 1.5), random.uniform(-1.5, 1.5)};
            const bool holds = std::all_of(constraints.begin(), constraints.end(),
                                           [&](formula::Constraint& one) { return one.tape.evaluate(x) <= 0; });
            CHECK(std::isfinite(least_over_extras(terms, {x[0], x[1]})) == holds);
            inside += holds ? 1 : 0;
        }
        CHECK(inside > 0);
    }
    const auto has_terms = [&](const char* text) {
        return formula::terms_of(formula::compile_constraints(text, variables, enough_memory), 2, enough_memory)
            .has_value();
    };
    CHECK(has_terms("x + y = 1"));
    CHECK_FALSE(has_terms("abs(x) = 1"));
    CHECK_FALSE(has_terms("x^2 >= 1"));
}
