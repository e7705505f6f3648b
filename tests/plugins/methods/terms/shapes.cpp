// Problems whose shape calls for a working set or a sparse factorisation, with planted optima.
#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

#include <algorithm>

using namespace test;

TEST_CASE("a tall fit is solved on a working set of rows") {
    // Each row comes with the errors 0, e and -2e, so the plane through the first ones is the best.
    sg::Random random(1);
    std::string content = "y,s,t\n";
    double optimum = 0;
    for (int i = 0; i < 3000; ++i) {
        const double s = random.normal();
        const double t = random.normal();
        const double size = random.uniform();
        for (const double error : {size, -2 * size}) {
            content += commas({2 + 3 * s + t + error, s, t}) + "\n";
        }
        content += i < 10 ? commas({2 + 3 * s + t, s, t}) + "\n" : "";
        optimum += 3 * size;
    }
    const TempFolder folder;
    const std::string data = in_quotes(folder.write("table.csv", content));
    const Result result = solve({{"objective", "lad response=y data=" + data}, {"set", "orthant"}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(optimum, 1e-9));
    CHECK(max_difference(result.x, {2, 3, 1}) < 1e-9);
}

TEST_CASE("a wide lasso is solved on a working set of variables, with exact zeros") {
    // Row i has the response 5, and 20 columns of its own of which the last is the longest, 2. That one takes 2.25.
    std::string content;
    for (int i = 0; i < 150; ++i) {
        content += '5';
        for (int k = 1; k <= 20; ++k) {
            content += " " + std::to_string(20 * i + k) + ":" + commas({k / 10.0});
        }
        content += '\n';
    }
    const TempFolder folder;
    const std::string data = in_quotes(folder.write("table", content));
    const Result result = solve({{"objective", "least-squares intercept=false l1=1 data=" + data}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(150 * (0.125 + 2.25), 1e-9));
    CHECK(std::ranges::count(result.x, 0.0) == 150 * 19);
}

TEST_CASE("a long chain is solved by a sparse factorisation") {
    // The ends 1 and -1 pull a chain that has no cost of its own but its variation.
    const Result result =
        solve({{"objective", "formula n=1000 f='(x[1]-1)^2 + (x[n]+1)^2 + sum(i=2..n, abs(x[i]-x[i-1]))'"}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(1.5, 2e-9));
}
