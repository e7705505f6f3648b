// What objectives and sets parse for themselves.
#include "harness.hpp"
#include "targets.hpp"

#include "common/formula/terms.hpp"
#include "common/parsing/lines.hpp"
#include "objectives/duals/formats/assignment_file.hpp"
#include "objectives/duals/formats/cover_file.hpp"
#include "objectives/duals/formats/tsplib_file.hpp"
#include "objectives/lagrangian/files/model_file.hpp"
#include "objectives/lagrangian/structure/row_plan.hpp"
#include "objectives/process/protocol.hpp"

namespace fuzz {
namespace {

template <class Parse> bool accepts(Parse&& parse) {
    try {
        parse();
        return true;
    } catch (const sg::InvalidInput&) {
        return false;
    }
}

template <class Read> bool accepts_file(std::string_view bytes, Read&& read) {
    const std::optional<std::string> text = decoded(bytes);
    return text && accepts([&] { read(TextInput(*text).abi()); });
}

lagrangian::Text lines_of(const sg_input& input) {
    lagrangian::Text text{input.name, {}};
    parsing::Lines lines(input);
    while (const auto line = lines.next()) {
        text.lines.emplace_back(*line);
    }
    return text;
}

bool accepts_model(std::string_view bytes, lagrangian::Draft (*read)(const lagrangian::Text&)) {
    return accepts_file(bytes, [&](const sg_input& input) {
        const lagrangian::Model model = read(lines_of(input)).finish(input.name);
        for (const lagrangian::Column& column : model.columns) {
            expect(std::isfinite(column.cost) && column.lower <= column.upper, "a column has a cost and bounds");
            for (const auto& [row, value] : column.entries) {
                expect(row >= 0 && row < std::ssize(model.rows) && std::isfinite(value), "an entry is in a row");
            }
        }
    });
}

void differentiate(formula::Tape& tape, sg::Index n) {
    const std::vector<double> x(n, 0.5);
    sg::Vector slopes(n);
    if (!std::isnan(tape.evaluate(sg::ConstMap(x.data(), n)))) {
        tape.subgradient(slopes);
    }
}

} // namespace

bool set_cover(std::string_view bytes) {
    return accepts_file(bytes, [](const sg_input& input) {
        const duals::Cover cover = duals::read_cover(input);
        expect(cover.columns.count() == std::ssize(cover.costs), "each column has a cost");
        const duals::Lists rows = cover.columns.transposed(cover.rows);
        for (std::int32_t row = 0; row < cover.rows; ++row) {
            expect(!rows[row].empty(), "each row has a column");
        }
    });
}

bool assignment(std::string_view bytes) {
    return accepts_file(bytes, [](const sg_input& input) {
        for (const duals::AssignmentProblem& problem : duals::read_assignments(input)) {
            expect(std::ssize(problem.costs) == problem.agents * problem.jobs &&
                       problem.needs.size() == problem.costs.size() && std::ssize(problem.capacities) == problem.agents,
                   "the sizes agree");
        }
    });
}

bool tsplib(std::string_view bytes) {
    return accepts_file(bytes, [](const sg_input& input) {
        const duals::TourProblem tour = duals::read_tsplib(input);
        for (std::int64_t a = 0; a < tour.cities; ++a) {
            for (std::int64_t b = 0; b < a; ++b) {
                expect(std::isfinite(tour.distance(a, b)), "distances are finite");
            }
        }
    });
}

bool lp_model(std::string_view bytes) {
    return accepts_model(bytes, lagrangian::read_lp);
}

bool mps_model(std::string_view bytes) {
    return accepts_model(bytes, lagrangian::read_mps);
}

bool dec_blocks(std::string_view bytes) {
    return accepts_file(bytes, [](const sg_input& input) {
        const lagrangian::Model model{.rows = {{"a"}, {"b"}, {"c"}}, .columns = {}};
        for (const int role : lagrangian::read_dec(lines_of(input), model)) {
            expect(role == lagrangian::relaxed || role >= 0, "a row is relaxed or in a block");
        }
    });
}

bool formula_text(std::string_view bytes) {
    return accepts([&] {
        const std::vector<double> cells{1, -2, 2, 0, 1, 0.5};
        const formula::Table table{"table", {"t", "v"}, 3, cells.data()};
        formula::Compiled compiled = formula::compile_objective(bytes, 3, memory, &table);
        differentiate(compiled.tape, std::ssize(compiled.variables));
        static_cast<void>(formula::terms_of(compiled, 1, memory));
    });
}

bool constraints_text(std::string_view bytes) {
    return accepts([&] {
        const std::vector<std::string> variables{"x", "y", "z1", "z2"};
        for (formula::Constraint& constraint : formula::compile_constraints(bytes, variables, memory)) {
            differentiate(constraint.tape, std::ssize(variables));
        }
    });
}

bool process_answer(std::string_view bytes) {
    constexpr sg::Index n = 2;
    try {
        const sg::Index slopes = process::parse_answer(bytes, n, false).subgradient.size();
        expect(slopes == 0 || slopes == n, "a subgradient is whole");
        process::parse_answer(bytes, n, true);
        return true;
    } catch (const std::runtime_error&) {
        return false;
    }
}

} // namespace fuzz
