// Names, parameters, points and files that the engine validates.
#include "support/functions.hpp"
#include "support/test.hpp"

#include <subgrad/subgrad.hpp>

using namespace test;

namespace {

struct Confined : sg::Objective {
    static constexpr sg::About about{"confined", "east + north, on a set of its own."};
    std::string domain = text("domain", "", "That set.");

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = 2, .convex = true, .names = {"east", "north"}, .domain = domain};
    }
    static double evaluate(sg::In x, sg::Out g) {
        g.setOnes();
        return x.sum();
    }
};

std::string refusal(const Setup& setup) {
    const Result result = solve(l1_distance({0, 0}), setup);
    CHECK(result.status == "error");
    return result.message;
}

Result start_from(const std::string& content) {
    const TempFolder folder;
    return evaluate({{"objective", "confined"}, {"start", folder.write("start.csv", content)}});
}

} // namespace

SG_COMPONENT(Confined)

TEST_CASE("a mistake says what was wrong and what would be accepted") {
    CHECK(refusal({{"step", "diminshing"}}) == containing("Did you mean 'diminishing'?"));
    CHECK(refusal({{"method", "constant"}}) == containing("belongs to the step rule 'constant'"));
    CHECK(refusal({{"step", "constant szie=1"}}) == containing("no parameter 'szie'. Did you mean 'size'?"));
    CHECK(refusal({{"step", "constant size=0"}}) == containing("0 is out of range; it must be in (0, inf)"));
    CHECK(refusal({{"step", "constant size=nan"}}) == containing("'nan' is not a number"));
    CHECK(refusal({{"step", "constant 0.1"}}) == containing("is not key=value"));
    CHECK(refusal({{"step", "constant size='1"}}) == containing("never closed"));
    CHECK(refusal({{"max-iterations", "1.5"}}) == containing("not a whole number"));
    CHECK(refusal({{"max-iteration", "1"}}) == containing("Did you mean 'max-iterations'?"));
    CHECK(refusal({{"start", "1,2,3"}}) == containing("3 numbers were given, and the problem has 2 variables"));
    CHECK(refusal({{"start", "1,inf"}}) == containing("(entry 2) is out of range"));
    CHECK(refusal({{"start", "1,x"}}) == containing("neither numbers with commas nor a file"));
    CHECK(refusal({{"start", "absent.csv"}}) == containing("cannot read 'absent.csv'"));
}

TEST_CASE("a key of the objective that was given to another component is pointed back") {
    CHECK(solve({{"objective", "formula"}, {"set", "ball f=x"}}).message == containing("but objective 'formula' has"));
}

TEST_CASE("a combination that cannot work is refused, naming one that would") {
    CHECK(refusal({{"method", "bfgs"}, {"step", "constant"}}) == containing("would not use the step rule 'constant'"));
    CHECK(refusal({{"method", "bfgs"}, {"step", "constant"}}) == containing("subgradient"));
    CHECK(refusal({{"step", "constant"}, {"projection", "frank-wolfe"}}) == containing("would work: exact"));
    Callback values_only = l1_distance({0});
    values_only.values_only = true;
    CHECK(solve(values_only, {{"step", "constant"}}).message == containing("gives only values"));
}

TEST_CASE("a set is intersected with the objective's own, or refused") {
    const auto in = [](const std::string& set) {
        return solve({{"objective", "confined domain='box lower=0 upper=inf'"}, {"set", set}, {"start", "3"}});
    };
    CHECK(in("free").value == 0);
    CHECK(in("box lower=-1,2 upper=5").x == std::vector<double>{0, 2});
    CHECK(in("ball center=3 radius=1").value == near(6 - std::sqrt(2.0), 1e-8));
    CHECK(in("ball radius=1").message == containing("cannot be intersected"));
    CHECK(in("box lower=-2 upper=3,-1").message == containing("keeps 'north' in [-2, -1]"));
    CHECK(evaluate("confined domain='box lower=0 upper=1'", {0, 2}).message == containing("outside"));
}

TEST_CASE("a start in a file is matched by name where the names agree, else by position") {
    const std::vector<double> expected = {1, 2};
    CHECK(start_from("name,value\nnorth,2\neast,1\n").x == expected);
    CHECK(start_from("1\n2\n").x == expected);
    const Result renamed = start_from("name,value\nb,1\na,2\n");
    CHECK(renamed.x == expected);
    CHECK(renamed.notes == containing("by position"));
    CHECK(start_from("1,2\n3,4\n").status == "error");
}

TEST_CASE("text is read the same in every encoding and with any line ends") {
    const std::string plain = "name,value\r\nnorth,2\reast,1\n";
    const auto widened = [&](std::size_t width, std::size_t offset) {
        std::string bytes(plain.size() * width, '\0');
        for (std::size_t i = 0; i < plain.size(); ++i) {
            bytes[i * width + offset] = plain[i];
        }
        return bytes;
    };
    for (const std::string& content : {"\xEF\xBB\xBF" + plain, "\xFF\xFE" + widened(2, 0), "\xFE\xFF" + widened(2, 1),
                                       widened(2, 0), widened(2, 1), std::string("\xFF\xFE\0\0", 4) + widened(4, 0)}) {
        CHECK(start_from(content).x == std::vector<double>{1, 2});
    }
    CHECK(start_from("\xFF\xFE" + widened(2, 0) + "1").message == containing("cut short"));
    CHECK(start_from(std::string("PK\3\4\0\0 a zipped spreadsheet", 27)).message == containing("not a text file"));
}

TEST_CASE("letters survive every encoding, also where one straddles two pieces of a long file") {
    const TempFolder folder;
    const auto name_read_from = [&](const std::string& content) {
        const std::string path = folder.write("sites.csv", content);
        return evaluate({{"objective", "fermat-weber data=" + in_quotes(path)}}).names.at(0);
    };
    CHECK(name_read_from("\x80 caf\xE9\n1\n") == "€ café");
    CHECK(name_read_from(std::string("\xFF\xFE\x35\xD8\x65\xDC\n\0\x31\0", 10)) == "𝑥");
    for (std::size_t padding = (1U << 17U) - 4; padding <= 1U << 17U; ++padding) {
        CHECK(name_read_from(std::string(padding, '\n') + "𝑥é\r\n1\r\n") == "𝑥é");
    }
}

TEST_CASE("gzip is undone, and a file that was cut short is refused") {
    need_program("gzip");
    const std::string zipped = run_ok({"gzip"}, {.input = "1\n2\n"}).out;
    CHECK(start_from(zipped).value == 3);
    CHECK(start_from(zipped.substr(0, zipped.size() - 6)).message == containing("damaged or cut short"));
}

TEST_CASE("an output that is an input or cannot be written is refused before solving") {
    const TempFolder folder;
    const std::string start = folder.write("start.csv", "1\n2\n");
    const std::string kept = folder.write("kept.csv", "precious");
    const auto output = [](const std::string& name, const std::string& path) {
        return Setting{"observer", name + " file=" + in_quotes(path)};
    };
    CHECK(refusal({{"start", start}, output("trace", folder.path("./start.csv"))}) == containing("is an input"));
    CHECK(refusal({output("trace", kept), output("solution", kept)}) == containing("two outputs"));
    CHECK(refusal({output("trace", kept), output("solution", folder.path("no/folder.csv"))}) ==
          containing("cannot write"));
    CHECK(folder.read("start.csv") == "1\n2\n");
    CHECK(folder.read("kept.csv") == "precious");
}
