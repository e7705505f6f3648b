#include "instances.hpp"

#include <objectives/duals/formats/assignment_file.hpp>
#include <objectives/duals/formats/cover_file.hpp>
#include <objectives/duals/formats/tsplib_file.hpp>

using namespace test;

namespace {

template <class Read, class... Options> auto parse(Read read, std::string_view content, Options... options) {
    const auto give = [](const sg_input* input, char* buffer, std::int64_t capacity, std::int64_t* count) -> sg_status {
        auto& rest = *static_cast<std::string_view*>(input->context);
        *count = static_cast<std::int64_t>(rest.copy(buffer, static_cast<std::size_t>(capacity)));
        rest.remove_prefix(static_cast<std::size_t>(*count));
        return SG_OK;
    };
    return read(sg_input{sizeof(sg_input), &content, "f", -1, give}, options...);
}

template <class Read, class... Options> std::string complaint(Read read, std::string_view content, Options... options) {
    try {
        parse(read, content, options...);
    } catch (const sg::InvalidInput& error) {
        return error.what();
    }
    return "accepted";
}

double length_in_file_order(std::string_view content) {
    const duals::TourProblem problem = parse(duals::read_tsplib, content);
    double length = 0;
    for (std::int64_t city = 0; city < problem.cities; ++city) {
        length += problem.distance(city, (city + 1) % problem.cities);
    }
    return length;
}

std::string three_cities(const std::string& metric, const std::string& lines) {
    return "DIMENSION: 3\nEDGE_WEIGHT_TYPE: " + metric + "\nNODE_COORD_SECTION\n" + lines;
}

} // namespace

TEST_CASE("a set cover comes back from either layout, and not from a part of its file") {
    sg::Random random(1);
    for (int rows = 5; rows < 25; ++rows) {
        const instances::Cover written(rows, 3 * rows, 5, random);
        for (const std::string& text : {written.scp(), written.rail()}) {
            const duals::Cover read = parse(duals::read_cover, text, duals::CoverLayout::automatic);
            std::vector<std::vector<int>> columns;
            columns.reserve(static_cast<std::size_t>(read.columns.count()));
            for (std::int32_t j = 0; j < read.columns.count(); ++j) {
                columns.emplace_back(read.columns[j].begin(), read.columns[j].end());
            }
            CHECK(read.rows == rows);
            CHECK(read.costs == written.costs);
            CHECK(columns == written.columns);
            CHECK(complaint(duals::read_cover, text.substr(0, text.rfind(' ')), duals::CoverLayout::automatic) ==
                  containing("the file ends before"));
        }
    }
}

TEST_CASE("a faulty set cover is refused with its place") {
    const auto fault = [](const char* text) {
        return complaint(duals::read_cover, text, duals::CoverLayout::automatic);
    };
    CHECK(fault("3 2\n5 7\n1 1\n0\n2 1 2\n") == containing("no column covers row 2"));
    CHECK(fault("3 2\n5 1 1\n7 1 2\n") == containing("no column covers row 3"));
    CHECK(fault("2 2\n5 7\n1 1\n1 9\n") == containing("line 4: a column of row 2 is '9'"));
    CHECK(fault("2 2\n5 7\n1 1\n1 2\n\n8\n") == containing("line 6: '8' follows the last row"));
    CHECK(fault("2 2\n5 seven\n") == containing("f, line 2: 'seven'"));
    CHECK(fault("2000000000 2000000000\n1 1 1\n") == containing("need at least 2000000000 more numbers"));
    CHECK(fault("1e30 1\n") == containing("the number of rows"));
    CHECK(fault(" \n") == containing("empty"));
}

TEST_CASE("a set cover that fits both layouts needs to be told which") {
    const char* text = "2 2\n3 1 1 2 1 2";
    CHECK(complaint(duals::read_cover, text, duals::CoverLayout::automatic) == containing("layout=rail"));
    CHECK(parse(duals::read_cover, text, duals::CoverLayout::scp).costs == std::vector<double>{3, 1});
    CHECK(parse(duals::read_cover, text, duals::CoverLayout::rail).costs == std::vector<double>{3, 2});
}

TEST_CASE("assignments come back from single files and bundles") {
    sg::Random random(2);
    std::string bundle;
    for (int count = 1; count < 8; ++count) {
        const instances::Assignment written(count, 9 - count, random);
        bundle += written.file();
        CHECK(parse(duals::read_assignments, sg::concat(count, '\n', bundle)).size() == count);
        for (const std::string& text : {written.file(), sg::concat(count, '\n', bundle)}) {
            const duals::AssignmentProblem read = parse(duals::read_assignments, text).back();
            CHECK(read.capacities == written.capacities);
            for (int k = 0; k < count * (9 - count); ++k) {
                CHECK(read.costs.at(k) == written.costs[k / read.jobs][k % read.jobs]);
                CHECK(read.needs.at(k) == written.needs[k / read.jobs][k % read.jobs]);
            }
        }
    }
}

TEST_CASE("a faulty assignment is refused with its place") {
    const auto fault = [](const char* text) { return complaint(duals::read_assignments, text); };
    CHECK(fault("1 2\n5 6\n1 1\n") == containing("need at least 5 more numbers, but the file ends after 4"));
    CHECK(fault("1 2\n5 6\n1 1\n2\n7\n") == containing("f, line 5: '7' follows the last capacity"));
    CHECK(fault("1 2\n5 6\n1 -1\n2\n") == containing("line 3: the need of job 2 on agent 1 is '-1'"));
    CHECK(fault("2000000000 2000000000 1") == containing("the file ends after 1"));
    CHECK(fault("2\n1 1\n5\n1\n2\n") == containing("count of instances"));
}

TEST_CASE("distances come back from every explicit layout") {
    sg::Random random(3);
    for (const char* format : {"FULL_MATRIX", "UPPER_ROW", "LOWER_ROW", "UPPER_DIAG_ROW", "LOWER_DIAG_ROW", "UPPER_COL",
                               "LOWER_COL", "UPPER_DIAG_COL", "LOWER_DIAG_COL"}) {
        const instances::Tour written(7, 1000, random);
        const duals::TourProblem read = parse(duals::read_tsplib, written.file(format));
        for (int a = 0; a < 7; ++a) {
            for (int b = 0; b < a; ++b) {
                CHECK(read.distance(b, a) == written.distances[a][b]);
            }
        }
    }
}

TEST_CASE("each metric rounds in its own way") {
    const std::string plane = "1 0 0\n2 3 4.2\n3 3 0\n";
    CHECK(length_in_file_order(three_cities("EUC_2D", plane)) == 5 + 4 + 3);
    CHECK(length_in_file_order(three_cities("CEIL_2D", plane)) == 6 + 5 + 3);
    CHECK(length_in_file_order(three_cities("ATT", plane)) == 2 + 2 + 1);
    CHECK(length_in_file_order(three_cities("MAN_2D", plane)) == 7 + 4 + 3);
    CHECK(length_in_file_order(three_cities("MAX_2D", plane)) == 4 + 4 + 3);
    const std::string space = "1 0 0 0\n2 2 3 6\n3 0 0 6\n";
    CHECK(length_in_file_order(three_cities("EUC_3D", space)) == 7 + 4 + 6);
    CHECK(length_in_file_order(three_cities("MAN_3D", space)) == 11 + 5 + 6);
    CHECK(length_in_file_order(three_cities("MAX_3D", space)) == 6 + 3 + 6);
}

TEST_CASE("the quirks of real TSPLIB files are read") {
    CHECK(length_in_file_order(
              "NAME : a\nCOMMENT : b: c\nCOMMENT:\nTYPE: TSP (M.~Hofmeister)\nDIMENSION:3 \n\n"
              "EDGE_WEIGHT_TYPE\t: euc_2d\nEDGE_WEIGHT_FORMAT: FUNCTION \nFIXED_EDGES_SECTION\n1 2\n-1\n"
              "NODE_COORD_SECTION :\n 0003 3.0e+00 0\n1 0 0\n2 3 4\nDISPLAY_DATA_SECTION\n1 5 5\n EOF\n") == 12);
    CHECK(parse(duals::read_tsplib, three_cities("ATT", "0 0 0\n1 3 4\n2 3 0")).first_number == 0);
}

TEST_CASE("a faulty or unsupported TSPLIB file is refused with its place") {
    const auto fault = [](const std::string& text) { return complaint(duals::read_tsplib, text); };
    const auto plane = [&](const char* lines) { return fault(three_cities("EUC_2D", lines)); };
    const std::string matrix = "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
    CHECK(fault("NAME: a\nTYPE: ATSP\n") == containing("f, line 2: TYPE is 'ATSP'"));
    CHECK(fault(three_cities("XRAY1", "")) == containing("'XRAY1', but must be one of EXPLICIT, EUC_2D"));
    CHECK(fault("DIMENSION: 3\n" + matrix + "0 1 2\n1 0 3\n2 4 0\n") == containing("from city 3 to 2 is '4'"));
    CHECK(fault("DIMENSION: 2000000000\n" + matrix + "0 1 2") == containing("the file ends"));
    CHECK(fault("DIMENSION: 2\n") == containing("from 3"));
    CHECK(fault("DIMENSION: 3\nEOF\n") == containing("no distances"));
    CHECK(plane("1 0 0\n2 3 4\nEOF\n") == containing("line 6: expected a number for city 3"));
    CHECK(plane("1 0 0\n2 3 4\n3 3") == containing("line 6: city 3 needs 2 coordinates"));
    CHECK(plane("1 0 0\n2 3 4\n2 3 0\n") == containing("already given on line 5"));
    CHECK(plane("1 0 0\n2 3 4\n3 3 0\n4 1 1\n") == containing("line 7: '4' is a number too many"));
    CHECK(plane("1 0 0\n2 3 4\n3 3 0\nEOF\nmore") == containing("line 8: 'more' follows EOF"));
}

TEST_CASE("public TSPLIB files give the known length of the tour in file order") {
    const std::map<std::string, double> lengths{{"gr17", 4722},   {"ulysses22", 12198}, {"bays29", 5752},
                                                {"att48", 49840}, {"berlin52", 22205},  {"pcb442", 221440}};
    for (const auto& [name, length] : lengths) {
        CHECK(length_in_file_order(read_file(shared_data("tsplib/" + name + ".tsp"))) == length);
    }
}
