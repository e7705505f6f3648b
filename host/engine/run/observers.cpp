#include "run/observers.hpp"

namespace engine {

template <class Function, class Event> void Observers::tell(Member& member, Function function, const Event& event) {
    try {
        if (member.is_listening && function != nullptr) {
            // If the call never returns, the observers that remain can still be ended.
            member.is_listening = false;
            member.instance->call(function, &event);
            member.is_listening = true;
        }
    } catch (...) {
        const Failure failure = current_failure();
        member.is_listening = failure.status() == SG_STOP;
        progress_.end_by(failure);
    }
}

void Observers::begin(const CheckedObjective& objective, const CheckedSet& set, const std::string& command) {
    const std::lock_guard lock(context_.result_mutex);
    objective_ = &objective;
    set_ = &set;
    column_names_ = StringList(context_.columns.names());
    columns_.resize(context_.columns.names().size());
    info_ = sg::sized<sg_run_info>();
    info_.context = this;
    info_.objective = &objective.info();
    info_.command = command.c_str();
    info_.column_count = column_names_.size();
    info_.column_names = column_names_.data();
    info_.sample = [](const sg_run_info* run, std::int64_t /*n*/, const double* x, double* value) {
        return static_cast<Observers*>(run->context)->sample(x, value);
    };
    for (Member& member : members_) {
        const auto& functions = member.instance->component().table<sg_observer>();
        any_wants_improvements_ = any_wants_improvements_ || functions.improved != nullptr;
        member.is_listening = true;
        tell(member, functions.begin, info_);
    }
}

void Observers::record(const sg_iteration& iteration) {
    if (!empty()) {
        broadcast(&sg_observer::record, iteration);
    }
}

void Observers::improved() {
    if (any_wants_improvements_) {
        broadcast(&sg_observer::improved, blank_iteration);
    }
}

void Observers::broadcast(decltype(sg_observer::record) sg_observer::*function, const sg_iteration& iteration) {
    const std::lock_guard lock(context_.result_mutex);
    std::copy_n(context_.columns.values().begin(), columns_.size(), columns_.begin());
    const bool has_point = iteration.x != nullptr;
    const bool is_within_iteration = function == &sg_observer::improved && progress_.evaluations() > 1;
    const sg_record record = {
        .size = sizeof(sg_record),
        .iteration = progress_.iterations() + (is_within_iteration ? 1 : 0),
        .evaluations = progress_.evaluations(),
        .seconds = context_.stopwatch.seconds(),
        .n = objective_->n(),
        .x = has_point ? iteration.x : progress_.best_point().data(),
        .value = objective_->turned(has_point ? iteration.value : progress_.value_at_best_point()),
        .best_value = progress_.has_feasible_point() ? objective_->turned(progress_.best_value()) : sg::undefined,
        .bound = objective_->turned(progress_.bound()),
        .step = iteration.step,
        .subgradient_norm = iteration.subgradient_norm,
        .columns = columns_.data(),
    };
    for (Member& member : members_) {
        tell(member, member.instance->component().table<sg_observer>().*function, record);
    }
}

void Observers::end(const std::function<const sg_result&()>& result, bool may_sample) {
    may_sample_ = may_sample;
    for (Member& member : members_) {
        if (member.is_listening) {
            tell(member, member.instance->component().table<sg_observer>().end, result());
            member.is_listening = false;
        }
    }
    may_sample_ = false;
}

sg_status Observers::sample(const double* x, double* value) {
    *value = sg::undefined;
    const sg_status status = context_.guard([&] {
        if (may_sample_ && set_->contains(x)) {
            *value = objective_->turned(objective_->evaluate(x, 0, nullptr).value);
        }
    });
    return status == SG_OK && !std::isfinite(*value) ? SG_UNDEFINED : status;
}

} // namespace engine
