#include <subgrad/toolkit/output/output_file.hpp>

#include <subgrad/cpp/csv.hpp>
#include <subgrad/subgrad.hpp>

#include <set>

namespace {

class Trace : public sg::Observer {
public:
    using Observer::Observer;
    static constexpr sg::About about{
        .name = "trace",
        .summary = "Writes a CSV row for each iteration.",
        .details = "The columns are iteration, evaluations, seconds, value, best, step and subgradient_norm, then the "
                   "components' own, then the variables where x=true. Row 0 is the start. A number that is not known "
                   "is an empty field. A variable with the name of an earlier column gets the prefix x_.",
    };

    void begin(const sg_run_info& run) {
        stream_ = std::make_unique<sg::output::OutputStream>(file_);
        columns_.resize(run.column_count);
        point_.resize(with_x_ ? host().variables().count : 0);
        add_header(run);
        flush();
    }

    void record(const sg_record& record) {
        latest_ = record;
        columns_ = sg::ConstMap(record.columns, columns_.size());
        point_ = sg::ConstMap(record.x, point_.size());
        latest_left_out_ = record.iteration % every_ != 0;
        if (!latest_left_out_) {
            add_latest();
        }
        if (csv_.content().size() >= buffer_bytes || record.seconds >= flushed_at_ + 1) {
            flush();
            flushed_at_ = record.seconds;
        }
    }

    void end(const sg_result& /*result*/) {
        if (latest_left_out_) {
            add_latest();
        }
        flush();
        stream_->close();
    }

private:
    static constexpr std::size_t buffer_bytes = 65536;

    void add_header(const sg_run_info& run) {
        std::set<std::string> taken;
        const auto add = [&](std::string name) {
            while (!taken.insert(name).second) {
                name.insert(0, "x_");
            }
            csv_.text(name);
        };
        for (const char* name : {"iteration", "evaluations", "seconds", "value", "best", "step", "subgradient_norm"}) {
            add(name);
        }
        std::for_each_n(run.column_names, columns_.size(), add);
        std::for_each_n(host().variables().names, point_.size(), add);
        csv_.end_row();
    }

    void add_latest() {
        csv_.integer(latest_.iteration).integer(latest_.evaluations).number(latest_.seconds);
        csv_.number(latest_.value).number(latest_.best_value).number(latest_.step).number(latest_.subgradient_norm);
        for (const sg::Vector* numbers : {&columns_, &point_}) {
            for (const double number : *numbers) {
                csv_.number(number);
            }
        }
        csv_.end_row();
    }

    void flush() {
        stream_->write(csv_.content());
        csv_.clear();
    }

    std::string file_ = output_file("file", sg::required, "Where to write the trace.");
    bool with_x_ = boolean("x", false, "Whether each row also holds the iterate.");
    std::int64_t every_ = integer("every", 1, "[1, inf)", "Keeps one row in this many, and the last.");

    std::unique_ptr<sg::output::OutputStream> stream_;
    sg::CsvWriter csv_;
    double flushed_at_ = -sg::infinity;

    // A copy of the latest record, which may turn out to be the last.
    sg_record latest_{};
    sg::Vector columns_;
    sg::Vector point_;
    bool latest_left_out_ = false;
};

} // namespace

SG_COMPONENT(Trace)
