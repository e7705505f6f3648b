#include "read_table.hpp"

#include <limits>

using namespace test;

TEST_CASE("every common form of a table gives the same numbers and names") {
    for (const std::string content : {
             "x,y\n1.5,-2\n3,4.25\n",
             "x,y\n1.5,-2\n3,4.25",
             "x;y\n1.5;-2\n3;4.25\n",
             "x;y\n1,5;-2\n3;4,25\n",
             "x\ty\n1,5\t-2\n3\t4,25\n",
             "x|y\n1.5|-2\n3|4.25\n",
             "  x     y\n1.5    -2  \n  3\t4.25\n",
             "x y\n1,5 -2\n3 4,25\n",
             "x\t\ty\n1.5\t-2\n3\t\t4.25\n",
             "\"x\",\"y\"\n\"1.5\",\"-2\"\n\"3\",\" 4.25 \"\n",
             "x,y\n\"1,5\",-2\n3,\"4,25\"\n",
             " x , y \n 1.5 , -2 \n+3,\u00A0425e-2\n",
             "x,y\n1.5,\u22122\n3,4.25\n",
             "Plant survey\nx,y\n1.5,-2\n3,4.25\n",
             "Plant survey,\n,\nx,y\n1.5,-2\n3,4.25\n",
             "Survey, 2024\nx;y\n1,5;-2\n3;4,25\n",
             "Survey, north\n\nx,y\n1.5,-2\n3,4.25\n",
             "Survey of 2 plants\nx y\n1.5 -2\n3 4.25\n",
             "sep=;\nx;y\n1,5;-2\n3;4,25\n",
             "# made today\nx,y\n1.5,-2\n# 7,8\n3,4.25\n",
             "# x y\n1.5 -2\n3 4.25\n",
             "\n\nx,y\n\n1.5,-2\n,\n  \n3,4.25\n\n",
             "x,y,\n1.5,-2,\n3,4.25,\n",
             "x,y\n1.5,-2,\n3,4.25,\n",
             ",x,y\n0,1.5,-2\n1,3,4.25\n",
             "#,x,y\n1,1.5,-2\n2,3,4.25\n",
             ",x,y\n,1.5,-2\n,3,4.25\n",
             "\"x\" \"y\"\n\"1\" 1.5 -2\n\"2\" 3 4.25\n",
             "x,when,y\n1.5,2024-01-02,-2\n3,2024-01-03,4.25\n",
             "when;x;y\n01.02.2024;1,5;-2\n02.02.2024;3;4,25\n",
             "when,x,y\n12 Jan 2024 10:00,1.5,-2\n13 Jan 2024 11:00,3,4.25\n",
             "road\tx\ty\nRoute 66\t1.5\t-2\nRoute 1\t3\t4.25\n",
             "who,x,y\n\"Doe, \"\"J\"\"\n5,6,7\",1.5,-2\nRoe,3,4.25\n",
             "who,x,y\n#1 seed,1.5,-2\nRoe,3,4.25\n",
         }) {
        CAPTURE(content);
        const Reading table = read_table(content);
        CAPTURE(table.result.message);
        CHECK(table.values == Numbers{1.5, -2, 3, 4.25});
        CHECK(table.names == Words{"x", "y"});
    }
}

TEST_CASE("a table needs no header") {
    for (const std::string content :
         {"1,2\n3,4\n", "a,1,2\nb,3,4\n", "Title\n\n1,2\n3,4\n", "1 2 3 4", "1\n2\n3\n4\n"}) {
        CAPTURE(content);
        const Reading table = read_table(content);
        CHECK(table.values == Numbers{1, 2, 3, 4});
        CHECK(table.names.empty());
        CHECK(table.result.notes == containing("no header"));
    }
}

TEST_CASE("all that is left out or reinterpreted has a note") {
    CHECK(read_table("city,x\nRio,1\n").result.notes == containing("column 1 ('city'), which holds text"));
    CHECK(read_table(",x\n0,5\n1,6\n").result.notes == containing("numbers the rows"));
    CHECK(read_table("Survey\nx,y\n1,2\n").result.notes == containing("'Survey'"));
    CHECK(read_table("x,y\n1,2\n#3,4\n").result.notes == containing("1 comment among the rows, first at line 3"));
    CHECK(read_table("x,y\n\"1,234.5\",2\n").result.notes == containing("as 1234.5"));
    CHECK(read_table("x,y\n1,2\n").result.notes.empty());
}

TEST_CASE("thousands separators are read once the decimal mark is known") {
    CHECK(read_table("x;y\n1.234,5;2.000\n").values == Numbers{1234.5, 2000});
    CHECK(read_table("x;y\n1 234,5;1'000\n").values == Numbers{1234.5, 1000});
    CHECK(read_table("x;y\n1,234;5\n", "decimal=comma").values == Numbers{1.234, 5});
    CHECK(read_table("x;y\n1,234;5\n", "decimal=point").values == Numbers{1234, 5});
}

TEST_CASE("parameters settle the layout") {
    CHECK(read_table("x\n1,5\n2,25\n", "decimal=comma").values == Numbers{1.5, 2.25});
    CHECK(read_table("y,2019\n1,2\n", "header=true").names == Words{"y", "2019"});
    CHECK(read_table("y,2019\n1,2\n", "need=y").names == Words{"y", "2019"});
    CHECK(read_table("2019,2020\n1,2\n", "header=true").values == Numbers{1, 2});
    CHECK(read_table("7,8\nx,y\n1,2\n", "skip=1").values == Numbers{1, 2});
    CHECK(read_table("a b,1\n", "delimiter=comma").values == Numbers{1});
}

TEST_CASE("a column is found by name in any letter case, or by its number in the file") {
    const std::string content = "city,Größe,ÉTÉ,a,A\nRio,1,2,3,4\n";
    CHECK(read_table(content, "need=gRÖße").needed == std::vector<long long>{0});
    CHECK(read_table(content, "need=été").needed == std::vector<long long>{1});
    CHECK(read_table(content, "need=A").needed == std::vector<long long>{3});
    CHECK(read_table(content, "need=4").needed == std::vector<long long>{2});
}

TEST_CASE("names are made distinct, and an unnamed column of data is kept") {
    CHECK(read_table(",x,x\n0.5,1,2\n").names == Words{"column_1", "x", "x_3"});
}

TEST_CASE("point files give labels and may hold infinities") {
    const double inf = std::numeric_limits<double>::infinity();
    const Reading solution = read_table("name,value\n'=a,1\n\"b, c\",-inf\n'tis,3\n", "labels=true");
    CHECK(solution.labels == Words{"=a", "b, c", "'tis"});
    CHECK(solution.values == Numbers{1, -inf, 3});
    CHECK(solution.result.notes.empty());
    CHECK(read_table("name,value\n2019,1\n2020,2\n", "labels=true").labels == Words{"2019", "2020"});
    CHECK(read_table("a,1\nb,2\n", "labels=true").labels == Words{"a", "b"});
    CHECK(read_table("inf\n2\n", "labels=true").values == Numbers{inf, 2});
}
