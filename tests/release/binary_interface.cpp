// Compares the present C headers and the engine's exports with those of each release, as Clang sees them.
#include "support/test.hpp"

#include <filesystem>
#include <regex>
#include <set>

using namespace test;

namespace {

using Facts = std::set<std::string>;

const std::string released_headers = source_path("tests/release/1.0/include");

Words clang_lines(const std::string& headers, const Words& options) {
    need_program("clang");
    Words command = {"clang", "-xc", "-std=c11", "-I" + headers, headers + "/subgrad/engine.h"};
    command.insert(command.end(), options.begin(), options.end());
    std::istringstream output(run_ok(command).out);
    Words lines;
    for (std::string line; std::getline(output, line);) {
        lines.push_back(line);
    }
    return lines;
}

/// Each member with its offset and type, each function, type and constant, and each id.
Facts facts_of(const std::string& headers) {
    Facts facts;
    std::string record;
    for (const std::string& line :
         clang_lines(headers, {"-fsyntax-only", "-Xclang", "-fdump-record-layouts-complete"})) {
        if (const std::size_t name = line.find("| struct "); name != std::string::npos) {
            record = line.substr(name + 9);
        } else if (record.starts_with("sg_") && line.find("|   ") != std::string::npos) {
            facts.insert(record + line);
        }
    }
    for (const std::string& line : clang_lines(headers, {"-fsyntax-only", "-Xclang", "-ast-print"})) {
        const bool is_constant = line.starts_with("    SG_");
        if (is_constant || (!line.starts_with(' ') && line.find("sg_") != std::string::npos)) {
            facts.insert(is_constant && line.ends_with(',') ? line.substr(0, line.size() - 1) : line);
        }
    }
    for (const std::string& line : clang_lines(headers, {"-E", "-dM"})) {
        if (line.starts_with("#define SG_") && (line.ends_with('"') || line.starts_with("#define SG_ABI_MAJOR"))) {
            facts.insert(line);
        }
    }
    return facts;
}

Words lost_in(const std::string& headers) {
    const Facts released = facts_of(released_headers);
    const Facts present = facts_of(headers);
    Words lost;
    std::set_difference(released.begin(), released.end(), present.begin(), present.end(), std::back_inserter(lost));
    return lost;
}

Words lost_by_editing(const std::string& header, const std::string& before, const std::string& after) {
    const TempFolder folder;
    std::filesystem::copy(released_headers, folder.path(), std::filesystem::copy_options::recursive);
    std::string text = folder.read("subgrad/" + header);
    folder.write("subgrad/" + header, text.replace(text.find(before), before.size(), after));
    return lost_in(folder.path());
}

} // namespace

TEST_CASE("no member, function or constant of 1.0 has changed") {
    CHECK(lost_in(source_path("sdk/include")) == Words{});
}

TEST_CASE("the comparison notices a change, and lets a struct grow at its end") {
    CHECK(lost_by_editing("step.h", "double value;", "double added; double value;") == containing("best_value"));
    CHECK(lost_by_editing("set.h", "double* amount", "float* amount") == containing("violation"));
    CHECK(lost_by_editing("base.h", "SG_STOP = -2", "SG_STOP = -7") == containing("SG_STOP"));
    CHECK(lost_by_editing("engine.h", "int64_t path_count", "int path_count") == containing("sg_engine_create"));
    CHECK(lost_by_editing("objective.h", "subgrad.proof/1", "subgrad.proof/2") == containing("SG_ABILITY_PROOF"));
    CHECK(lost_by_editing("set.h", "} sg_set;", "double added; } sg_set;") == Words{});
}

TEST_CASE("the engine exports every function of 1.0 under its first name") {
    need_program("nm");
    const std::string exported = run_ok({"nm", "-D", "--defined-only", build_path("lib/libsubgrad.so.1")}).out;
    const std::string header = read_file(released_headers + "/subgrad/engine.h");
    const std::regex function(R"(SG_CALL (sg_\w+)\()");
    int functions = 0;
    for (auto match = std::sregex_iterator(header.begin(), header.end(), function); match != std::sregex_iterator();
         ++match, ++functions) {
        CHECK(exported == containing(" T " + match->str(1) + "\n"));
    }
    CHECK(functions >= 20);
}
