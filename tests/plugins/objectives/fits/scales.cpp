#include "support/test.hpp"

using namespace test;

namespace {

Result fit(const std::string& objective, const std::string& content, Setup setup = {}) {
    const TempFolder folder;
    setup.push_back({"objective", objective + " response=y data=" + in_quotes(folder.write("table.csv", content))});
    return solve(setup);
}

} // namespace

TEST_CASE("a time stamp in microseconds keeps its direction") {
    const Result result = fit("lad", "t,y\n1700000000000000,0\n1700000000000010,1\n1700000000000020,2\n"
                                     "1700000000000030,3\n1700000000000040,4\n");
    CHECK(result.value == 0);
    CHECK(result.bound <= 0);
}

TEST_CASE("one huge response does not hide the line through the others") {
    for (const std::string fill : {"1e9", "1e15", "3e16", "1e17", "1e18", "1e20", "9.96921e36", "-1e30"}) {
        for (const char* set : {"free", "box lower=-10 upper=10"}) {
            INFO(fill, " in ", set);
            const Result result = fit("lad", "x,y\n1,3\n2,5\n3,7\n2.5," + fill + "\n4,9\n5,11\n", {{"set", set}});
            CHECK(result.status == "optimal");
            CHECK(max_difference(result.x, {1, 2}) < 1e-6);
        }
    }
}

TEST_CASE("time stamps that cannot be centred give no false proof") {
    // Each table is fitted exactly.
    const std::string durations =
        "start,end,y\n1700000000000000,1700000000000003,3\n1700000001000000,1700000001000001,1\n"
        "1700000003000000,1700000003000009,9\n1700000004000000,1700000004000002,2\n";
    const std::string stamps = "t,y\n1700000000000000,0\n1700000000000001,1\n1700000000000002,2\n1700000000000005,5\n";
    for (const std::string name : {"lad", "minimax", "least-squares"}) {
        for (const Result& result :
             {fit(name + " intercept=false", durations), fit(name, stamps, {{"set", "box lower=-1e16 upper=1e16"}})}) {
            INFO(name, ": ", result.message);
            CHECK_FALSE(result.bound > 0);
            CHECK((result.value == 0 || result.notes == containing("time stamps")));
        }
    }
}

TEST_CASE("time stamps that hide no direction keep their proof") {
    CHECK(fit("lad intercept=false", "t,y\n1700000000000001,3\n1700000000000002,5\n1700000000000005,4\n").status ==
          "optimal");
    CHECK(fit("lad", "t,y\n1700000000000001,3\n0,1\n1700000000000002,9\n1700000000000005,4\n").status == "optimal");
}

TEST_CASE("a fill value in a column, or a huge offset in the response, leaves a fit optimal") {
    // The fill value's row is fitted at no cost, and the median of the others leaves 63.
    for (const std::string fill : {"1e20", "9.96921e36"}) {
        const Result result = fit("lad", "a,y\n" + fill + ",20\n-2,4\n-9,-7\n1,15\n-7,-11\n8,-19\n3,7\n");
        CHECK(result.status == "optimal");
        CHECK(result.value == near(63, 1e-9));
    }
    const Result shifted =
        fit("lad", "a,y\n1,1000000000001\n2,1000000000009\n3,1000000000003\n4,1000000000004\n5,1000000000005\n");
    CHECK(shifted.status == "optimal");
    CHECK(shifted.value == 7);
}

TEST_CASE("a set that excludes the free optimum gets a closed gap") {
    // The slope would be -1. At 0 the intercept is the median, 2.
    const Result result = fit("lad", "a,y\n1,3\n2,2\n3,1\n", {{"set", "orthant"}});
    CHECK(result.status == "optimal");
    CHECK(max_difference(result.x, {2, 0}) < 1e-12);
}

TEST_CASE("least-squares gives the regression line, and the lasso shrinks its slope") {
    const std::string content = "a,y\n-1,0\n0,2\n1,1\n";
    const Result line = fit("least-squares", content);
    CHECK(line.status == "optimal");
    CHECK(line.value == near(0.75));
    CHECK(max_difference(fit("least-squares l1=0.5", content).x, {1, 0.25}) < 1e-7);
    CHECK(fit("least-squares l1=2", content).x[1] == 0);
}

TEST_CASE("sparse columns for all levels of a category get a note, and those for all but one do not") {
    for (const int levels : {40, 150}) {
        const auto with_levels_from = [&](int first) {
            std::string content;
            for (int i = 0; i < 3000; ++i) {
                const int level = i % levels;
                const std::string entry = level < first ? "" : " " + std::to_string(level - first + 1) + ":1";
                content += std::to_string(level + i * i % 7) + entry + "\n";
            }
            const TempFolder folder;
            return solve({{"objective", "lad data=" + in_quotes(folder.write("table.libsvm", content))}});
        };
        const Result all = with_levels_from(0);
        const Result all_but_one = with_levels_from(1);
        CHECK(all.status == "optimal");
        CHECK(all.value == near(all_but_one.value));
        CHECK(all.notes == containing("not unique"));
        CHECK(all_but_one.notes != containing("not unique"));
    }
}

TEST_CASE("a tall fit is proven on its screened rows, unless a column is a time stamp") {
    // The residuals of the line 3 + 2 a are symmetric about 0 for each a, so it is optimal.
    for (const long long offset : {0LL, 1'700'000'000'000'000LL}) {
        std::string content = "a,b,c,d,y\n";
        double least = 0;
        for (long long i = 0; i < 35'000; ++i) {
            const long long residual = i * 7919 % 10'007;
            for (const long long signed_residual : {residual, -residual}) {
                content += std::to_string(offset + i) + "," + std::to_string(i % 97) + "," + std::to_string(i % 89) +
                           "," + std::to_string(i % 83) + "," + std::to_string(3 + 2 * i + signed_residual) + "\n";
                least += static_cast<double>(residual);
            }
        }
        const Result result = fit("lad", content);
        CHECK(result.value == near(least, 1e-6));
        CHECK(result.bound <= least);
        CHECK((offset != 0 || result.status == "optimal"));
    }
}

TEST_CASE("collinear columns get a note") {
    CHECK(fit("lad", "a,b,y\n1,2,3\n2,4,1\n3,6,7\n4,8,2\n5,10,9\n").notes == containing("not unique"));
}
