#include "recorder.hpp"

#include "cli/output/result_report.hpp"

#include <cmath>

namespace cli::bench {

void Recorder::watch(sg_run* run) {
    static constexpr sg_observer observer{
        .size = sizeof(sg_observer),
        .begin = [](void* self, const sg_run_info* info) -> sg_status {
            static_cast<Recorder*>(self)->begin(*info);
            return SG_OK;
        },
        .record = [](void* self, const sg_record* record) -> sg_status {
            auto& recorder = *static_cast<Recorder*>(self);
            recorder.iterated(*record);
            // Rather than a limit of no iterations, which would hide a mistake in the study's own limit.
            return recorder.job_.is_rehearsal ? SG_STOP : SG_OK;
        },
        .improved = [](void* self, const sg_record* record) -> sg_status {
            static_cast<Recorder*>(self)->improved(*record);
            return SG_OK;
        },
        .end = nullptr,
        .flags = 0,
    };
    static constexpr auto reading = [](void* self, const char* file, int64_t /*done*/, int64_t /*total*/) {
        auto& recorder = *static_cast<Recorder*>(self);
        recorder.beat();
        if (!contains(recorder.inputs_, std::string(file))) {
            recorder.inputs_.emplace_back(file);
        }
    };
    static constexpr sg_listener listener{.size = sizeof(sg_listener), .note = nullptr, .reading = reading};
    sg_run_watch(run, &observer, this);
    sg_run_listen(run, &listener, this);
}

void Recorder::begin(const sg_run_info& run) {
    const sg_objective_info& objective = *run.objective;
    has_begun_ = true;
    is_maximised_ = (objective.flags & SG_OBJECTIVE_MAXIMISE) != 0;
    if (!job_.optimum && objective.known_optimum != nullptr) {
        optimum_ = *objective.known_optimum;
    }
    for (const char* name : items(run.column_names, run.column_count)) {
        trace_names_.emplace_back(name);
    }
    trace_values_.assign(trace_names_.size(), not_known);
    if (job_.is_rehearsal && objective.suggested_lower != nullptr && objective.suggested_upper != nullptr) {
        box_ = {{"lower", json_numbers(objective.suggested_lower, objective.dimension)},
                {"upper", json_numbers(objective.suggested_upper, objective.dimension)}};
    }
}

void Recorder::iterated(const sg_record& record) {
    beat();
    for (std::size_t index = 0; index < trace_values_.size(); ++index) {
        if (!std::isnan(record.columns[index])) {
            trace_values_[index] = record.columns[index];
        }
    }
    if (job_.keeps_points) {
        last_point_.assign(record.x, record.x + record.n);
    }
}

void Recorder::improved(const sg_record& record) {
    beat();
    best_ = {record.iteration, record.evaluations, record.seconds, record.best_value};
    const double error = error_of(record.best_value);
    for (std::size_t index = 0; index < reached_.size(); ++index) {
        if (!reached_[index] && error <= job_.measuring.accuracies[index]) {
            reached_[index] = best_;
        }
    }
    extend_curve();
}

/// The last milestone is always the latest; it stays once it is far enough from the one before.
void Recorder::extend_curve() {
    constexpr std::size_t most_points = 256;
    const auto append = [this](std::vector<Milestone>& curve, const Milestone& next) {
        const std::size_t size = curve.size();
        if (size >= 2 && static_cast<double>(curve[size - 1].evaluations) <
                             curve_spacing_ * static_cast<double>(curve[size - 2].evaluations)) {
            curve.pop_back();
        }
        curve.push_back(next);
    };
    append(curve_, *best_);
    while (curve_.size() > most_points) {
        curve_spacing_ *= curve_spacing_;
        std::vector<Milestone> thinner;
        for (const Milestone& milestone : curve_) {
            append(thinner, milestone);
        }
        curve_ = std::move(thinner);
    }
}

double Recorder::error_of(double value) const {
    const double excess = is_maximised_ ? optimum_ - value : value - optimum_;
    return job_.measuring.is_relative ? excess / (1 + std::abs(optimum_)) : excess;
}

Json Recorder::curve_document() const {
    std::vector<std::int64_t> evaluations;
    std::vector<double> seconds;
    std::vector<double> values;
    std::vector<double> errors;
    for (const Milestone& milestone : curve_) {
        evaluations.push_back(milestone.evaluations);
        seconds.push_back(milestone.seconds);
        values.push_back(milestone.value);
        errors.push_back(error_of(milestone.value));
    }
    return {{"evaluations", evaluations}, {"seconds", seconds}, {"value", values}, {"error", errors}};
}

void Recorder::add_accuracies(Json& record) const {
    for (const std::optional<Milestone>& milestone : reached_) {
        record["success"].push_back(std::isnan(optimum_) ? Json() : Json(milestone.has_value()));
        record["evaluations_to"].push_back(milestone ? Json(milestone->evaluations) : Json());
        record["iterations_to"].push_back(milestone ? Json(milestone->iteration) : Json());
        record["seconds_to"].push_back(milestone ? Json(milestone->seconds) : Json());
    }
}

Json Recorder::record(const sg_result& result) const {
    Json record = solve_document(result);
    record.erase("names");
    if (job_.keeps_points) {
        record["last_x"] = last_point_.empty() ? Json() : Json(last_point_);
    } else {
        record.erase("x");
    }
    const auto x = items(result.x, result.n);
    record["n"] = result.n;
    record["nonzeros"] = x.empty() ? Json() : Json(std::ssize(x) - std::count(x.begin(), x.end(), 0.0));
    record["optimum"] = optimum_;
    record["lacks_optimum"] = has_begun_ && std::isnan(optimum_);
    record.erase("constraints");
    if (result.violation > SG_FEASIBILITY_TOLERANCE) {
        record["value"] = not_known; // so that it is neither ranked nor taken for an optimum
    }
    record["error"] = error_of(number_in(record["value"]));
    record["best_iteration"] = best_ ? Json(best_->iteration) : Json();
    add_accuracies(record);
    record["trace"] = Json::object();
    for (std::size_t index = 0; index < trace_names_.size(); ++index) {
        record["trace"][trace_names_[index]] = trace_values_[index];
    }
    record["notes"] = json_texts(result.notes, result.note_count);
    record["curve"] = curve_document();
    if (job_.is_rehearsal) {
        record["inputs"] = inputs_;
        record["box"] = box_;
    }
    return record;
}

} // namespace cli::bench
