#include "support/test.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

namespace {

/// Enough for several tasks and for screening, with rows left over after the last tile.
struct LargeTable {
    static constexpr int rows = 30003;
    static constexpr int columns = 12;

    explicit LargeTable(bool sparse) {
        sg::Random random(1);
        std::string content;
        for (int i = 0; i < rows; ++i) {
            std::vector<double>& row = table.emplace_back();
            double response = 20 * random.normal();
            std::string pairs;
            for (int j = 0; j < columns; ++j) {
                const bool is_listed = !sparse || random.uniform() < 0.9;
                row.push_back(is_listed ? std::round(random.uniform(-9, 9 * j)) : 0);
                response += row.back();
                pairs += is_listed ? " " + std::to_string(j + 1) + ":" + commas({row.back()}) : "";
            }
            row.push_back(response);
            content += commas({response}) + pairs + "\n";
        }
        objective = "quantile tau=0.3 data=" + in_quotes(folder.write("table", content));
    }

    [[nodiscard]] double loss(const std::vector<double>& x) const {
        double sum = 0;
        for (const std::vector<double>& row : table) {
            double error = row.back() - x[0];
            for (int j = 0; j < columns; ++j) {
                error -= row[j] * x[j + 1];
            }
            sum += std::max(0.3 * error, -0.7 * error);
        }
        return sum;
    }

    TempFolder folder;
    std::vector<std::vector<double>> table;
    std::string objective;
};

} // namespace

TEST_CASE("screening skips rows and changes no value, and threads change nothing") {
    for (const bool sparse : {false, true}) {
        CAPTURE(sparse);
        const LargeTable large(sparse);
        const Result screened = trace({{"objective", large.objective}, {"threads", "1"}});
        CHECK(screened.status == "optimal");
        CHECK(screened.counters.at("rows_read") < (screened.evaluations - 1) * LargeTable::rows);
        for (const Record& record : screened.records) {
            CHECK(record.value == near(large.loss(record.x), 1e-12));
        }

        const Result threaded = solve({{"objective", large.objective}, {"threads", "3"}});
        CHECK(threaded.x == screened.x);
        CHECK(threaded.value == screened.value);
        CHECK(threaded.bound == screened.bound);

        const Result plain = solve({{"objective", large.objective + " screening=false"}});
        CHECK(plain.counters.at("rows_read") == plain.evaluations * LargeTable::rows);
        CHECK(max_difference(plain.x, screened.x) < 1e-9);
    }
}
