#include "support/solve.hpp"

#include <subgrad/engine.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>
#include <set>

// Null unless the test program defines components.
extern "C" __attribute__((weak)) const sg_plugin* sg_plugin_entry(uint32_t host_major, uint32_t host_minor);

namespace test {
namespace {

template <class Item, class Source> std::vector<Item> copy_of(const Source* items, int64_t count) {
    return items == nullptr ? std::vector<Item>() : std::vector<Item>(items, items + count);
}

std::map<std::string, double> by_name(const char* const* names, const double* values, int64_t count) {
    std::map<std::string, double> named;
    for (int64_t i = 0; i < count; ++i) {
        named[names[i]] = values[i];
    }
    return named;
}

struct Recorder {
    const sg_run_info* run = nullptr;
    std::vector<Record> records;

    static sg_status begin(void* self, const sg_run_info* info) {
        static_cast<Recorder*>(self)->run = info;
        return SG_OK;
    }
    static sg_status record(void* self, const sg_record* now) {
        auto& [info, all] = *static_cast<Recorder*>(self);
        all.push_back({now->iteration, now->evaluations, copy_of<double>(now->x, now->n), now->value, now->best_value,
                       now->bound, now->step, now->subgradient_norm,
                       by_name(info->column_names, now->columns, info->column_count)});
        return SG_OK;
    }
    static constexpr sg_observer observer = {sizeof(sg_observer), begin, record, nullptr, nullptr, 0};
};

std::shared_ptr<sg_engine> create_engine(const Setup& setup) {
    std::vector<const char*> paths;
    for (const auto& [key, text] : setup) {
        if (key == "plugin-path") {
            paths.push_back(text.c_str());
        }
    }
    sg_engine* engine = sg_engine_create(paths.data(), std::ssize(paths));
    if (sg_plugin_entry != nullptr) {
        sg_engine_add(engine, sg_plugin_entry(SG_ABI_MAJOR, SG_ABI_MINOR));
    }
    return {engine, sg_engine_destroy};
}

/// Loading the plugins takes longer than most runs, so those with no path of their own share an engine.
std::shared_ptr<sg_engine> engine_for(const Setup& setup) {
    static const std::shared_ptr<sg_engine> shared = create_engine({});
    const auto is_path = [](const Setting& setting) { return setting.key == "plugin-path"; };
    return std::any_of(setup.begin(), setup.end(), is_path) ? create_engine(setup) : shared;
}

class Run {
public:
    explicit Run(const Setup& setup) : engine_(engine_for(setup)), run_(sg_run_create(engine_.get()), sg_run_destroy) {
        const std::set<std::string> kinds = {"objective",  "set",      "constraint", "method", "step",
                                             "projection", "observer", "plus",       "times"};
        for (const auto& [key, text] : setup) {
            if (kinds.contains(key)) {
                sg_run_choose_text(run_.get(), key.c_str(), text.c_str());
            } else if (key != "plugin-path") {
                sg_run_set_text(run_.get(), key.c_str(), text.c_str());
            }
        }
    }

    Run& use(const Callback& objective) {
        callback_ = &objective;
        info_.size = sizeof(info_);
        info_.dimension = objective.dimension;
        info_.flags = (objective.convex ? SG_OBJECTIVE_CONVEX : 0) | (objective.maximise ? SG_OBJECTIVE_MAXIMISE : 0) |
                      (objective.values_only ? SG_OBJECTIVE_VALUES_ONLY : 0);
        unwanted_subgradient_.resize(objective.dimension);
        sg_run_use_callback(run_.get(), &info_, call_back, this);
        return *this;
    }

    Run& record() {
        sg_run_watch(run_.get(), &Recorder::observer, &recorder_);
        return *this;
    }

    Result solve() { return plain(*sg_run_solve(run_.get())); }
    Result evaluate() { return plain(*sg_run_evaluate(run_.get())); }

private:
    static sg_status call_back(void* self, int64_t n, const double* x, double* value, double* subgradient) {
        Run& run = *static_cast<Run*>(self);
        double* output = subgradient == nullptr ? run.unwanted_subgradient_.data() : subgradient;
        *value = run.callback_->function({x, x + n}, {output, output + n});
        return SG_OK;
    }

    Result plain(const sg_result& result) {
        return {.status = result.status,
                .message = result.message,
                .x = copy_of<double>(result.x, result.n),
                .names = copy_of<std::string>(result.names, result.n),
                .subgradient = copy_of<double>(result.subgradient, result.n),
                .value = result.value,
                .maximised = result.maximised != 0,
                .bound = result.bound,
                .gap = result.gap,
                .estimated_gap = result.estimated_gap,
                .found_by = result.found_by == nullptr ? "" : result.found_by,
                .violation = result.violation,
                .constraint_names = copy_of<std::string>(result.constraint_names, result.constraint_count),
                .constraint_values = copy_of<double>(result.constraint_values, result.constraint_count),
                .multipliers = copy_of<double>(result.multipliers, result.constraint_count),
                .iterations = result.iterations,
                .evaluations = result.evaluations,
                .method = result.method == nullptr ? "" : result.method,
                .counters = by_name(result.counter_names, result.counter_values, result.counter_count),
                .notes = copy_of<std::string>(result.notes, result.note_count),
                .records = std::move(recorder_.records)};
    }

    const Callback* callback_ = nullptr;
    sg_objective_info info_{};
    std::vector<double> unwanted_subgradient_;
    Recorder recorder_;
    std::shared_ptr<sg_engine> engine_;
    std::unique_ptr<sg_run, decltype(&sg_run_destroy)> run_;
};

} // namespace

Result solve(const Setup& setup) {
    return Run(setup).solve();
}

Result solve(const Callback& objective, const Setup& setup) {
    return Run(setup).use(objective).solve();
}

Result trace(const Setup& setup) {
    return Run(setup).record().solve();
}

Result trace(const Callback& objective, const Setup& setup) {
    return Run(setup).use(objective).record().solve();
}

Result evaluate(const Setup& setup) {
    return Run(setup).evaluate();
}

Result evaluate(const std::string& objective, const std::vector<double>& x) {
    return evaluate({{"objective", objective}, {"start", commas(x)}});
}

std::string commas(const std::vector<double>& numbers) {
    std::string text;
    for (const double number : numbers) {
        std::array<char, 32> digits{};
        text += text.empty() ? "" : ",";
        text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
    }
    return text;
}

} // namespace test
