#include "support/test.hpp"

#include <cmath>

using namespace test;

namespace {

struct Observations {
    TempFolder folder;

    [[nodiscard]] std::string lad(std::string_view content, const std::string& arguments = "response=y") const {
        return "lad data=" + in_quotes(folder.write("table.csv", content)) + " " + arguments;
    }
};

/// Each row comes three times, with y = 2 + 3s - t and 1 above and 2 below that. The plane through the middle ones is
/// the best fit, and its loss is 3 for each of the 100 points.
std::string planted(const std::string& header, const std::function<std::vector<double>(double, double)>& features) {
    std::string content = "y," + header + "\n";
    for (int i = 0; i < 100; ++i) {
        const double s = i % 11;
        const double t = i * i % 17;
        for (const double error : {0, 1, -2}) {
            content += commas({2 + 3 * s - t + error}) + "," + commas(features(s, t)) + "\n";
        }
    }
    return content;
}
constexpr double planted_loss = 300;

} // namespace

TEST_CASE_FIXTURE(Observations, "lad sums weighted absolute residuals, with the intercept first") {
    const std::string content = "a,y,w,b\n1,10,2,3\n2,-1,1,0\n4,6,5,1\n";
    const Result result = evaluate(lad(content, "response=y weights=w"), {1, 1, 1});
    CHECK(result.names == Words{"intercept", "a", "b"});
    CHECK(result.value == 2 * 5 + 4);
    CHECK(result.subgradient == std::vector<double>{-1, 0, -6});
    CHECK(evaluate(lad(content, "response=y columns=b intercept=false"), {2}).value == 4 + 1 + 4);
}

TEST_CASE_FIXTURE(Observations, "lad with no features is the median") {
    const Result result = solve({{"objective", lad("y\n1\n2\n100\n")}});
    CHECK(max_difference(result.x, {2}) < 1e-6);
}

TEST_CASE_FIXTURE(Observations, "lad copes with badly scaled, constant and collinear columns") {
    using Row = std::vector<double>;
    for (const std::string& content : {
             planted("s,t",
                     [](double s, double t) {
                         return Row{s, t};
                     }),
             planted("s,t",
                     [](double s, double t) {
                         return Row{1e6 * s, 1e-6 * t};
                     }),
             planted("s,t",
                     [](double s, double t) {
                         return Row{1e6 + s, t};
                     }),
             planted("s,t,c,z",
                     [](double s, double t) {
                         return Row{s, t, 0.1, 0};
                     }),
             planted("s,t,u,v",
                     [](double s, double t) {
                         return Row{s, t, s, 0.1 * s + 0.7 * t + 5};
                     }),
             planted("s,u",
                     [](double s, double t) {
                         return Row{s, s + std::ldexp(t, -26)};
                     }),
         }) {
        CAPTURE(content.substr(0, 120));
        const Result result = solve({{"objective", lad(content)}});
        CHECK(result.status == "optimal");
        CHECK(result.value == near(planted_loss, 1e-7));
        CHECK(result.bound <= planted_loss);
    }
}

TEST_CASE_FIXTURE(Observations, "collinear columns share their coefficient, and a constant one gets none") {
    const auto features = [](double s, double t) { return std::vector<double>{s, s, t, 7}; };
    const Result result = solve({{"objective", lad(planted("s,u,t,c", features))}});
    CHECK(max_difference(result.x, {2, 1.5, 1.5, -1, 0}) < 1e-6);
}

TEST_CASE_FIXTURE(Observations, "without an intercept a constant column takes its place") {
    const auto features = [](double s, double t) { return std::vector<double>{4, s, t}; };
    const Result result = solve({{"objective", lad(planted("c,s,t", features), "response=y intercept=false")}});
    CHECK(max_difference(result.x, {0.5, 3, -1}) < 1e-6);
}

TEST_CASE_FIXTURE(Observations, "lad says what it lacks") {
    CHECK(solve({{"objective", lad("a,b\n1,2\n", "")}}).message ==
          containing("response=. Its columns of numbers are 'a', 'b'"));
    CHECK(solve({{"objective", lad("y\n1\n", "response=y intercept=false")}}).message == containing("nothing to fit"));
}
