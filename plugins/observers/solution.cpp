#include "checkpoints.hpp"

#include <subgrad/toolkit/output/output_file.hpp>

#include <subgrad/cpp/csv.hpp>
#include <subgrad/subgrad.hpp>

namespace {

class Solution : public sg::Observer {
public:
    using Observer::Observer;
    static constexpr sg::About about{
        .name = "solution",
        .summary = "Keeps the best point in a CSV file.",
        .details = "The header is name,value, and each variable has a row. A name that a spreadsheet would run gets a "
                   "leading apostrophe. The file is replaced in one piece at the first point, every second while the "
                   "point improves, and at the end; a run with no point leaves it alone. A pipe or device gets only "
                   "the final point.",
    };

    void begin(const sg_run_info& /*run*/) {
        if (sg::output::is_replaceable(file_)) {
            checkpoints_ = std::make_unique<observers::Checkpoints>([this](const double* x) { save(x); });
        }
    }

    void improved(const sg_record& record) {
        if (checkpoints_) {
            checkpoints_->offer({record.x, static_cast<std::size_t>(record.n)});
        }
    }

    void end(const sg_result& result) {
        checkpoints_.reset();
        if (result.x != nullptr) {
            save(result.x);
        }
    }

private:
    void save(const double* x) const {
        const sg_variables& variables = host().variables();
        sg::CsvWriter csv;
        csv.text("name").text("value").end_row();
        for (std::int64_t i = 0; i < variables.count; ++i) {
            csv.text(variables.names[i]).number(x[i]).end_row();
        }
        sg::output::replace_file(file_, csv.content());
    }

    std::string file_ = output_file("file", sg::required, "Where to write the best point.");
    std::unique_ptr<observers::Checkpoints> checkpoints_;
};

} // namespace

SG_COMPONENT(Solution)
