#include "support/test.hpp"

#include <algorithm>

using namespace test;

namespace {

std::string example(const std::string& name) {
    return in_quotes(source_path("problems/examples/" + name));
}

/// The references have 12 digits.
Result check_optimum(const std::string& objective, double optimum) {
    CAPTURE(objective);
    Result result = solve({{"objective", objective}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(optimum, 1e-10));
    CHECK(result.bound <= optimum * (1 + 1e-11));
    return result;
}

} // namespace

// These optima are those of the linear programmes, by HiGHS.
TEST_CASE("each fit proves its optimum on the examples") {
    const std::string deliveries = " response=minutes data=" + example("deliveries.csv");
    check_optimum("lad" + deliveries, 328.6933100911971);
    check_optimum("lad l1=50" + deliveries, 598.3484213810423);
    check_optimum("quantile tau=0.9" + deliveries, 197.45509978027286);
    check_optimum("minimax" + deliveries, 67.43742858990665);
    const Result sparse = check_optimum("hinge l1=0.05 data=" + example("alarms.libsvm"), 7.0 / 18);
    CHECK(std::count(sparse.x.begin(), sparse.x.end(), 0.0) > 0);
}

TEST_CASE("a right-hand side beside a matrix gives the heights in spite of a blunder") {
    const std::string matrix = "lad intercept=false data=" + example("levelling.mtx");
    const Result result = check_optimum(matrix + " rhs=" + example("levelling-rhs.mtx"), 1);
    CHECK(max_difference(result.x, {1.25, 2.1, 0.65, 3.4}) < 1e-12);
    const TempFolder folder;
    CHECK(solve({{"objective", matrix + " rhs=" + in_quotes(folder.write("b.txt", "1\n2\n"))}}).message ==
          containing("has 10 rows, but the right-hand side has 2 numbers"));
}

TEST_CASE("optima that are worked out by hand") {
    const TempFolder folder;
    const auto on = [&](const std::string& content) { return " data=" + in_quotes(folder.write("table", content)); };
    // The widest margin has w = 1 and the intercept -2.
    const Result margin = check_optimum("hinge l2=0.1 response=y" + on("a,y\n1,0\n3,1\n5,1\n"), 0.05);
    CHECK(max_difference(margin.x, {-2, 1}) < 1e-12);
    CHECK(margin.notes == containing("The label 1 is the class +1, and the label 0 the class -1"));
    // |w - 3| + |w| / 2 + w^2 is least at w = 1/4.
    check_optimum("lad l1=0.5 l2=2 intercept=false" + on("3 1:1\n"), 2.9375);
    // The weighted errors |x| and 3 |x - 4| meet at x = 3, and the row of weight 0 does not count.
    check_optimum("minimax weights=x1" + on("0 1:1\n4 1:3\n99\n"), 3);
    // max(|w - 2|, |w - 4|) + w^2 is least at w = 1/2.
    check_optimum("minimax l2=2 intercept=false" + on("2 1:1\n4 1:1\n"), 3.75);
    check_optimum("quantile tau=0.25 weights=w response=y" + on("y,w\n0,1\n1,2\n5,4\n"), 0.75 + 4);
    CHECK(solve({{"objective", "hinge" + on("1 1:1\n2 1:2\n3 1:3\n")}}).message == containing("must have two values"));
}

TEST_CASE("the columns of a sparse file can be chosen, and its labels stay the response") {
    const TempFolder folder;
    const std::string data = " data=" + in_quotes(folder.write("table", "1 1:2 3:4\n7 2:5\n"));
    const Result chosen = evaluate("lad columns=2,x3" + data, {0, 1, 1});
    CHECK(chosen.names == Words{"intercept", "x2", "x3"});
    CHECK(chosen.value == 3 + 2);
    CHECK(evaluate("lad response=x3 ignore=1" + data, {0, 1}).value == 4 + 5);
    CHECK(evaluate("fermat-weber ignore=1" + data, {0, 0}).value == 4 + 5);
}

TEST_CASE("a set that excludes the free optimum gets no false proof") {
    const TempFolder folder;
    const std::string data = in_quotes(folder.write("table", "y\n1\n2\n100\n"));
    const Result result = solve({{"objective", "lad response=y data=" + data}, {"set", "box lower=5 upper=9"}});
    CHECK(result.value == near(4 + 3 + 95, 1e-8));
    CHECK_FALSE(result.bound > 102 + 1e-9);
}

TEST_CASE("the public data sets reach their references") {
    const auto data = [](const std::string& name) { return " data=" + in_quotes(shared_data(name)); };
    check_optimum("lad response=STACKLOSS" + data("regression/stackloss.csv"), 42.0811594203);
    check_optimum("lad response=foodexp" + data("regression/engel.csv"), 17559.9326476);
    check_optimum("lad response=Y" + data("regression/diabetes.tsv"), 19024.3433032);
    check_optimum("hinge l1=0.01" + data("libsvm/heart_scale"), 0.390062427503);
    check_optimum("hinge l1=0.01" + data("libsvm/a1a"), 0.433391521197);
    check_optimum("lad intercept=false rhs=" + in_quotes(shared_data("matrixmarket/well1033_rhs1.mtx")) +
                      data("matrixmarket/well1033.mtx"),
                  16.3689650479);
}

TEST_CASE("stack loss stopped early has no wrong bound") {
    constexpr double optimum = 42.0811594203;
    const std::string objective = "lad response=STACKLOSS data=" + in_quotes(shared_data("regression/stackloss.csv"));
    for (const char* limit : {"1", "10", "1000"}) {
        const Result result = solve({{"objective", objective}, {"max-iterations", limit}});
        CHECK(result.value >= optimum - 1e-9);
        CHECK_FALSE(result.bound > optimum + 1e-9);
        CHECK((result.status != "optimal" || result.value == near(optimum, 1e-9)));
    }
}

TEST_CASE("an l2 penalty gives a proof on data too wide for a matrix of the variables") {
    const TempFolder folder;
    // The margins are met by w = 1/2 and -3/2 with the intercept 1/2, and no shorter w does that.
    const std::string data = in_quotes(folder.write("table", "1 1:1\n1 2:1\n1 3:1\n-1 3000:1\n"));
    const Result result = solve({{"objective", "hinge l2=0.01 data=" + data}});
    CHECK(result.status == "optimal");
    CHECK(result.value == near(0.015, 1e-9));
    CHECK(result.bound <= 0.015);
}
