#include <subgrad/toolkit/output/output_file.hpp>

#include <subgrad/cpp/csv.hpp>
#include <subgrad/subgrad.hpp>

namespace {

struct Primal : sg::Observer {
    static constexpr sg::About about{
        .name = "primal",
        .summary = "Writes the averaged primal solution of a Lagrangian dual to a CSV file.",
        .details = "The header is name,value, and each entry that is not zero has a row. The solution is fractional, "
                   "and the result says by how much it violates the relaxed constraints. A run that fails leaves the "
                   "file alone.",
    };
    static constexpr std::uint64_t flags = SG_OBSERVER_WANTS_PRIMAL;

    std::string file = output_file("file", sg::required, "Where to write the primal solution.");

    void end(const sg_result& result) const {
        if (result.primal == nullptr) {
            return;
        }
        sg::CsvWriter csv;
        csv.text("name").text("value").end_row();
        for (std::int64_t i = 0; i < result.primal->count; ++i) {
            csv.text(result.primal->names[i]).number(result.primal->values[i]).end_row();
        }
        sg::output::replace_file(file, csv.content());
    }
};

} // namespace

SG_COMPONENT(Primal)
