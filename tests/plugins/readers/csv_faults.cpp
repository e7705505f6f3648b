#include "read_table.hpp"

using namespace test;

TEST_CASE("a faulty or ambiguous table is refused with its place and a remedy") {
    struct Case {
        std::string content;
        std::string message;
    };
    for (const Case& faulty : std::vector<Case>{
             {"x,y\n1,2\n3,4x\n5,6\n", "t.csv, line 3, column 2 ('y'): '4x' is not a number"},
             {"x,y\n1,oops\n3,4\n", "line 2, column 2 ('y'): 'oops'"},
             {"x,y\n1,2\n3,oops\n", "line 3, column 2 ('y'): 'oops'"},
             {"y\noops\n3\n4\n", "line 2, column 1 ('y'): 'oops'"},
             {"1,oops\n3,4\n", "line 1, column 2: 'oops'"},
             {"x,y\n1,\n3,4\n", "line 2, column 2 ('y'): the empty cell is a missing number"},
             {"x\ty\tz\n1\t\t2\n3\t4\t5\n", "line 2, column 2 ('y'): the empty cell"},
             {"x,y\n1,2\n#N/A,4\n", "'#N/A' is a missing number"},
             {"x,y\n1,2\n3,nan\n", "missing=drop"},
             {"x,y\n1,2\n3,1e999\n", "'1e999' is not a number"},
             {"x,y\n1,2\n3,\"1\"2\n", "is not a number"},
             {"x,y\n1,5%\n3,6%\n", "'5%' is not a number"},
             {"x,y\n1,$5\n3,$6\n", "'$5' is not a number"},
             {"x,y,z\n1,2,3\n4,5", "line 3 has 2 cells, but the table has 3 columns"},
             {"1,2\n1,2,3\n4,5,6\n", "line 1 has 2 cells"},
             {"x,y\n1,2\n3,4,5\n6,7\n", "line 3 has 3 cells"},
             {"x,y\n1,2\n3,\"4\n5,6\n", "line 3, column 2: a quote opens here"},
             {"n,x\n\"a\nb\",1\nc,?\n", "line 4, column 2"},
             {"x;y\n1,234;5\n", "'1,234' could have a decimal mark or a thousands separator"},
             {"x;y\n1.234;5\n", "decimal=point or decimal=comma"},
             {"x;y\n1,5;2,5\n3.5;4,5\n", "'3.5' does not fit the decimal comma"},
             {"x\n1,5\n2,25\n", "decimal=comma"},
             {"x,y\n1,5,2,5\n3,5,4,5\n", "has 2 names, but the rows below have 4 cells"},
             {"y,2019\n1,2\n", "header=true"},
             {"x,y\n", "no rows of numbers"},
             {"\n\n", "is empty"},
         }) {
        CAPTURE(faulty.content);
        const Result result = read_table(faulty.content).result;
        CHECK(result.status == "error");
        CHECK(result.message == containing(faulty.message));
    }
}

TEST_CASE("a needed column must be there once and hold numbers") {
    const std::string content = "city,price,a,a\nRio,1,2,3\n";
    CHECK(read_table(content, "need=prise").result.message ==
          containing("Did you mean 'price'? Its columns are 'city', 'price', 'a', 'a'"));
    CHECK(read_table(content, "need=city").result.message == containing("has text such as 'Rio'"));
    CHECK(read_table(content, "need=a").result.message == containing("both column 3 and column 4"));
    CHECK(read_table("1,2\n", "need=3").result.message == containing("a number from 1 to 2"));
}

TEST_CASE("missing=drop drops and counts rows, but hides no other fault") {
    const Reading table = read_table("x,y\n1,NA\n2,3\n,4\n5,6x\n7,8\n", "missing=drop");
    CHECK(table.values == Numbers{2, 3, 7, 8});
    CHECK(table.result.counters.at("dropped_rows") == 3);
    CHECK(table.result.notes == containing("dropped 3 rows"));
    CHECK(read_table("x,y\n1,NA\n,2\n", "missing=drop").result.message == containing("no row without"));
    CHECK(read_table("x,y\n1,2\n3,4\n5", "missing=drop").result.message == containing("cut off"));
}

TEST_CASE("a row of totals is not taken for data") {
    const std::string content = "n,x,y\na,1,2\nb,3,4\nc,5,6\nd,7,8\nTotal,16,20\n";
    CHECK(read_table(content).result.message == containing("totals=drop"));
    CHECK(read_table(content, "totals=drop").values == Numbers{1, 2, 3, 4, 5, 6, 7, 8});
    CHECK(read_table(content, "totals=keep").values.size() == 10);
}
