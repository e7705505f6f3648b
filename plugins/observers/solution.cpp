#include "common/output/output_file.hpp"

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

    void begin(const sg_run_info& /*run*/) { replaceable_ = output::is_replaceable(file_); }

    void improved(const sg_record& record) {
        outdated_ = true;
        if (is_due(record)) {
            checkpoint(record.x, record.seconds);
        }
    }

    void record(const sg_record& record) {
        if (is_due(record)) {
            checkpoint(problem().best_point().data(), record.seconds);
        }
    }

    void end(const sg_result& result) const {
        if (result.x != nullptr) {
            save(result.x);
        }
    }

private:
    [[nodiscard]] bool is_due(const sg_record& record) const {
        return replaceable_ && outdated_ && record.seconds >= saved_at_ + 1;
    }

    void checkpoint(const double* x, double seconds) {
        save(x);
        outdated_ = false;
        saved_at_ = seconds;
    }

    void save(const double* x) const {
        const sg_variables& variables = host().variables();
        sg::CsvWriter csv;
        csv.text("name").text("value").end_row();
        for (std::int64_t i = 0; i < variables.count; ++i) {
            csv.text(variables.names[i]).number(x[i]).end_row();
        }
        output::replace_file(file_, csv.content());
    }

    std::string file_ = output_file("file", sg::required, "Where to write the best point.");
    bool replaceable_ = false;
    bool outdated_ = false;
    double saved_at_ = -sg::infinity;
};

} // namespace

SG_COMPONENT(Solution)
