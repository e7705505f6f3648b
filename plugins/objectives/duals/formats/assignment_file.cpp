#include "assignment_file.hpp"
#include "number_list.hpp"

#include <subgrad/toolkit/text/words.hpp>

namespace duals {
namespace {

using Problems = std::vector<AssignmentProblem>;

AssignmentProblem read_problem(Cursor& cursor) {
    AssignmentProblem problem;
    const std::int64_t agents = problem.agents = cursor.whole(1, largest_count, "the number of agents");
    const std::int64_t jobs = problem.jobs = cursor.whole(1, largest_count, "the number of jobs");
    cursor.expect_at_least(static_cast<double>(agents * (2 * jobs + 1)),
                           sg::text::counted(agents, "agent") + " and " + sg::text::counted(jobs, "job"));
    for (std::int64_t k = 0; k < agents * jobs; ++k) {
        problem.costs.push_back(cursor.number("a cost"));
    }
    for (std::int64_t k = 0; k < agents * jobs; ++k) {
        problem.needs.push_back(cursor.amount("the need of job ", k % jobs + 1, " on agent ", k / jobs + 1));
    }
    for (std::int64_t i = 0; i < agents; ++i) {
        problem.capacities.push_back(cursor.amount("the capacity of agent ", i + 1));
    }
    return problem;
}

Problems read_problems(Cursor& cursor, std::int32_t count) {
    Problems problems;
    while (std::ssize(problems) < count) {
        problems.push_back(read_problem(cursor));
    }
    cursor.expect_end("the last capacity");
    return problems;
}

} // namespace

std::vector<AssignmentProblem> read_assignments(const sg_input& input) {
    const NumberList list(input);
    Attempt<Problems> single(list, [](Cursor& cursor) { return read_problems(cursor, 1); });
    Attempt<Problems> bundle(list, [](Cursor& cursor) {
        return read_problems(cursor, cursor.whole(1, largest_count, "the number of instances"));
    });
    // A bundle has its count on a line of its own. That decides only where the numbers themselves do not.
    const bool looks_bundled = list.values().size() > 1 && list.line_of(1) > list.line_of(0);
    Attempt<Problems>& likely = looks_bundled ? bundle : single;
    Attempt<Problems>& other = looks_bundled ? single : bundle;
    if (!likely.result && !other.result) {
        throw sg::InvalidInput(list.file(), ", ", likely.complaint,
                               looks_bundled ? " (the first line was read as a count of instances)" : "");
    }
    return std::move(likely.result ? *likely.result : *other.result);
}

} // namespace duals
