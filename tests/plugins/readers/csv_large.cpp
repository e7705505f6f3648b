#include "read_table.hpp"

#include <algorithm>
#include <random>

using namespace test;

TEST_CASE("a long file reads back exactly with any number of threads") {
    std::mt19937_64 random(7);
    std::normal_distribution<double> normal;
    Numbers expected;
    std::string content = "remark,x,y\n";
    for (int row = 0; row < 20000; ++row) {
        const Numbers pair{normal(random), 1e9 * normal(random)};
        expected.insert(expected.end(), pair.begin(), pair.end());
        // The lines inside these quotes look like rows, and some pieces of the file start among them.
        content += random() % 2 == 0 ? "plain," : "\"a\nb,1,2\nc,3,4\nd,5,6\ne,7,8\nf,9,10\ng,11,12\nh\",";
        content += commas(pair) + (random() % 100 == 0 ? "\n\n" : "\n");
    }
    const std::string next_line = "line " + std::to_string(std::count(content.begin(), content.end(), '\n') + 1) + ",";
    for (const int threads : {1, 3}) {
        CHECK(max_difference(read_table(content, "", threads).values, expected) == 0);
        CHECK(read_table(content + "z,1,oops\n", "", threads).result.message == containing(next_line));
    }
}

TEST_CASE("a surprise far below the first rows is not guessed at") {
    std::string content = "x;;y\n";
    for (int row = 0; row < 3000; ++row) {
        content += "1;;2\n";
    }
    CHECK(read_table(content + "1,234;;2\n", "missing=drop").result.message == containing("decimal=comma"));
    CHECK(read_table(content + "1;5;2\n").result.message == containing("line 3002, column 2: '5'"));
}

TEST_CASE("a row may be longer than the reader's buffer") {
    const Numbers row(40000, 0.123456789);
    CHECK(max_difference(read_table(commas(row)).values, row) == 0);
}

TEST_CASE("short decimals of every shape are rounded as the C library rounds them") {
    std::mt19937_64 random(11);
    const auto digits = [&](int count) {
        std::string text(static_cast<std::size_t>(count), '0');
        std::generate(text.begin(), text.end(), [&] { return static_cast<char>('0' + random() % 10); });
        return text;
    };
    Numbers expected;
    std::string content = "x,y\n";
    for (int cell = 0; cell < 20000; ++cell) {
        const int shape = cell / 2 % 100;
        std::string number = (random() % 2 == 0 ? "-" : "") + digits(1 + shape / 10);
        number += (shape % 10 == 0 ? "" : "." + digits(shape % 10)) + (random() % 10 == 0 ? "E-3" : "");
        expected.push_back(std::strtod(number.c_str(), nullptr));
        content += number + (cell % 2 == 0 ? "," : "\n");
    }
    CHECK(max_difference(read_table(content).values, expected) == 0);
}
