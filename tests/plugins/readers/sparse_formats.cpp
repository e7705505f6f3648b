#include "read_table.hpp"

#include <subgrad/cpp/random.hpp>

using namespace test;

namespace {

std::string market(const std::string& kind, const std::string& body) {
    return "%%MatrixMarket matrix " + kind + "\n% a comment\n" + body;
}

std::string refusal_of(const std::string& content) {
    const Result result = read_table(content).result;
    return result.status == "error" ? result.message : "accepted";
}

/// One random matrix, with no zero in its last two columns, in each format.
struct Written {
    explicit Written(std::uint64_t seed) : random(seed) {
        const std::uint64_t rows = 1 + random.bits() % 9;
        const std::uint64_t columns = 2 + random.bits() % 9;
        std::vector<std::string> listed(columns);
        int count = 0;
        for (std::uint64_t i = 1; i <= rows; ++i) {
            std::string pairs;
            for (std::uint64_t j = 1; j <= columns; ++j) {
                const bool is_zero = j + 1 < columns && random.uniform() < 0.6;
                values.push_back(is_zero ? 0 : random.normal() * std::exp(40 * random.normal()));
                const std::string number = commas({values.back()});
                listed[j - 1] += number + "\n";
                if (!is_zero) {
                    coordinate.insert(0, std::to_string(i) + " " + std::to_string(j) + " " + number + "\n");
                    const bool is_label = j == columns;
                    pairs.insert(is_label ? 0 : pairs.size(),
                                 is_label ? number : " " + std::to_string(j) + ":" + number);
                    ++count;
                }
            }
            libsvm += pairs + "\n";
        }
        const std::string size = std::to_string(rows) + " " + std::to_string(columns);
        coordinate = market("coordinate real general", size + " " + std::to_string(count) + "\n" + coordinate);
        array = market("array real general", size + "\n");
        for (const std::string& column : listed) {
            array += column;
        }
    }

    sg::Random random;
    Numbers values;
    std::string libsvm;
    std::string coordinate;
    std::string array;
};

} // namespace

TEST_CASE("random matrices come back exactly from LIBSVM and Matrix Market files") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const Written written(seed);
        for (const std::string& content : {written.libsvm, written.coordinate, written.array}) {
            CAPTURE(content);
            CHECK(read_table(content).values == written.values);
        }
    }
}

TEST_CASE("LIBSVM files may have comments, queries, bare labels and indices in any order") {
    const Reading reading =
        read_table("# made by hand\r\n-1\r\n+1 qid:4 3:2\t1:.5 # 9:9\r\n\r\n2 2:1e1#x\r\n", "need=2");
    CHECK(reading.names == Words{"x1", "x2", "x3", "label"});
    CHECK(reading.values == Numbers{0, 0, 0, -1, 0.5, 0, 2, 1, 0, 10, 0, 2});
    CHECK(reading.needed == std::vector<long long>{1});
}

TEST_CASE("LIBSVM indices may start at 0") {
    const Reading reading = read_table("1 1:5\n2 0:7\n");
    CHECK(reading.names == Words{"x0", "x1", "label"});
    CHECK(reading.values == Numbers{0, 5, 1, 7, 0, 2});
    CHECK(reading.result.notes == containing("start at 0"));
}

TEST_CASE("a table with times of day is not taken for LIBSVM") {
    CHECK(read_table("1 10:30 5\n2 11:45 7\n3 12:00 8\n").values == Numbers{1, 5, 2, 7, 3, 8});
}

TEST_CASE("a broken LIBSVM file is refused with its line") {
    CHECK(refusal_of("1 1:2\n1 2:") == containing("line 2: found '2:'"));
    CHECK(refusal_of("1 1:2\n1 2:nan\n") == containing("line 2: found '2:nan'"));
    CHECK(refusal_of("1 1:2\n1 -2:1\n") == containing("line 2: found '-2:1'"));
    CHECK(refusal_of("1 1:2\n1,2 2:1\n") == containing("line 2: a line must start with one number"));
    CHECK(refusal_of("1 1:2 1:3\n") == containing("line 1: index 1 occurs twice"));
    CHECK(refusal_of("1 1:2\n1 2000000001:1\n") == containing("line 2: 2000000001 columns are too many"));
}

TEST_CASE("Matrix Market symmetries, patterns and repeats") {
    CHECK(read_table(market("coordinate pattern symmetric", "2 2 2\n2 1\n2 2\n")).values == Numbers{0, 1, 1, 1});
    CHECK(read_table(market("Coordinate Integer Skew-Symmetric", "2 2 1\n2 1 3\n")).values == Numbers{0, -3, 3, 0});
    CHECK(read_table(market("array real symmetric", "2 2\n1\n2\n3\n")).values == Numbers{1, 2, 2, 3});
    CHECK(read_table(market("array real skew-symmetric", "3 3\n1\n2\n3\n")).values ==
          Numbers{0, -1, -2, 1, 0, -3, 2, 3, 0});
    CHECK(read_table(market("coordinate real general", "1 2 0\n")).values == Numbers{0, 0});
    const Reading repeated = read_table(market("coordinate real general", "2 1 2\n1 1 3\n1 1 4\n"));
    CHECK(repeated.values == Numbers{7, 0});
    CHECK(repeated.result.notes == containing("1 repeat"));
}

TEST_CASE("a broken Matrix Market file is refused") {
    const auto general = [](const std::string& body) { return refusal_of(market("coordinate real general", body)); };
    CHECK(general("2 2 3\n1 1 1\n") == containing("ends after 1 of the 3 entries"));
    CHECK(general("2 2 1\n1 1 1\n2 2 1\n") == containing("line 5: there are more entries"));
    CHECK(general("2 2 1\n3 1 1\n") == containing("line 4: found '3', but expected a row, from 1 to 2"));
    CHECK(general("2 2 1\n1 1") == containing("expected a number"));
    CHECK(general("2 2 1\n1 1 1 0\n") == containing("expected the end of the line"));
    CHECK(general("2000000000 2 1\n1 1 1\n") == containing("rows are too many"));
    CHECK(general("2 2 900000000000000\n1 1 1\n") == containing("ends after 1"));
    CHECK(refusal_of(market("array real general", "2000000000 2000000000\n1\n")) == containing("ends after 1"));
    CHECK(refusal_of(market("array complex general", "1 1\n1 0\n")) == containing("found 'complex'"));
    CHECK(refusal_of(market("array real symmetric", "1 2\n1\n")) == containing("must be square"));
    CHECK(refusal_of(market("coordinate real symmetric", "2 2 2\n1 2 1\n2 1 1\n")) == containing("both sides"));
}
