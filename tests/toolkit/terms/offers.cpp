#include "support/test.hpp"

#include <subgrad/toolkit/terms/builder.hpp>
#include <subgrad/toolkit/terms/stack.hpp>

using namespace sg::terms;

TEST_CASE("the builder sorts a row, adds up its repeats, and puts the kinks first") {
    Builder builder(3);
    builder.add_square({{{0, 1}}, 5}, 2);
    CHECK(builder.add_kink({{{2, 1}, {0, 4}, {2, 2}, {1, 1}, {1, -1}}, 7}, -1, 3) == 0);
    const sg::Terms terms = std::move(builder).finish();
    const sg_terms view = terms.view();
    REQUIRE(view.block_count == 2);
    const sg_block& kinks = view.blocks[0];
    CHECK(kinks.kind == SG_BLOCK_KINKS);
    REQUIRE(kinks.row_starts[1] == 2);
    CHECK(std::vector(kinks.values, kinks.values + 2) == std::vector{4.0, 3.0});
    CHECK(kinks.column_indices[1] == 2);
    CHECK(kinks.rhs[0] == 7);
    CHECK(view.blocks[1].weights[0] == 2);
}

TEST_CASE("stacking moves variables and rows, and lends the same matrix") {
    const std::vector<double> matrix{1, 2, 3, 4};
    sg::Terms part(2);
    const sg::Index largest = part.add_variables(1);
    part.add_linear(largest, 1).add_constant(5).add_function_row(1);
    part.add(sg::Block::dense(matrix.data(), 2, 2).plus(largest, -1).at_most_zero());

    sg::Terms sum(3);
    stack(sum, part.view(), 2, std::vector<sg::Index>{2, 0});
    stack(sum, part.view(), 3, std::vector<sg::Index>{0, 1});
    const sg_terms view = sum.view();
    CHECK(view.constant == 25);
    CHECK(std::vector(view.linear, view.linear + 5) == std::vector{0.0, 0.0, 0.0, 2.0, 3.0});
    CHECK(view.blocks[0].variables[0] == 2);
    CHECK(view.blocks[1].common_variables[0] == 4);
    CHECK(view.blocks[1].values == matrix.data());
    CHECK(view.blocks[1].weight == 3);
    CHECK(view.function_rows[1] == 3);
    CHECK_THROWS_WITH(stack(sum, part.view()), "terms in 2 variables were offered for 3");
}
