#include "portfolio.hpp"

#include <subgrad/toolkit/kernels/norms.hpp>

namespace automatic {
namespace {

/// What an evaluation counts for, in passes over x. A black box does not say: this is a dense matrix of 250 rows.
constexpr double passes_per_evaluation = 500;
/// Among many kinks the error falls like 1/k or slower, and each doubling of k gains half as much as the last, or more.
/// A method converges fast if it gains less than this share.
constexpr double fast_share = 1.0 / 3;
/// Where the error falls like 1/k^2, the rate of gain falls with this power of k. So an old rate counts for less.
constexpr double rate_decay = 3;
/// Another method may suit the way ahead, so each is tried again whenever the run has grown by this factor.
constexpr double retry_factor = 16;
/// A gain is worthwhile from this many tolerances on.
constexpr double worthwhile_tolerances = 10;
/// A method that needs more is not fast. Beyond it the worthwhile gain grows with their square, so that every run ends.
constexpr double budget_of_evaluations = 4000;

} // namespace

bool is_in_doubt(sg::Problem problem, sg_evidence evidence) {
    // A closed gap would have ended the run, so with an LMO a proof is both possible and missing.
    return problem.has(SG_TRAIT_CONVEX) ? evidence < SG_EVIDENCE_STRONG || problem.has(SG_TRAIT_LMO)
                                        : evidence < SG_EVIDENCE_WEAK;
}

bool can_start_at(sg::Problem problem, sg::In x) {
    sg::Vector slope(problem.n());
    return sg::kernels::is_squarable(problem.evaluate(x, slope).subgradient_norm);
}

Portfolio::Portfolio(sg::Host host, sg::Problem problem, const std::vector<Member>& members,
                     sg::termination::Conclusion& conclusion, sg::In start)
    : host_(host), problem_(problem), conclusion_(conclusion), start_(start),
      earlier_evaluations_(problem.evaluations()) {
    for (const Member& member : members) {
        records_.push_back({member, {problem, problem.best_value()}});
    }
    next_ = leader_ = &records_.front();
    begin_turn();
}

sg::Iteration Portfolio::iterate() {
    if (next_ != nullptr) {
        begin_turn();
    }
    Record& record = *current_;
    ++*record.iterations;
    sg::Iteration done = record.method->iterate();
    if (record.member.is_limited) {
        record.limit.review(done);
    }
    record.vectors = std::min(record.vectors + 1, record.member.vectors);
    record.progress = {evaluations(), record.progress.work + record.member.passes * record.vectors,
                       std::fmin(record.progress.value, done.value)};
    if (done.outcome == SG_RUNNING && !is_turn_over()) {
        return done;
    }

    end_turn();
    if (done.outcome != SG_RUNNING) {
        end_method(done);
        if (done.outcome == SG_UNBOUNDED || records_.size() == 1 || !is_in_doubt(problem_, conclusion_.evidence())) {
            return done;
        }
    }
    next_ = choose_next();
    if (next_ != nullptr) {
        done.outcome = SG_RUNNING;
        done.reason = nullptr;
    } else if (done.outcome == SG_RUNNING) {
        sg::termination::give_up(done);
        has_gained_ = conclusion_.add(done) || has_gained_;
    }
    return done;
}

void Portfolio::end_method(sg::Iteration& last) {
    Record& record = *current_;
    if (last.outcome == SG_STALLED && &record != leader_ && leader_->method) {
        // That says nothing about the leader's point. The iterate is freed with the method.
        last.x = nullptr;
    } else {
        has_gained_ = conclusion_.add(last) || has_gained_;
    }
    finish();
    record.method.reset();
    record.is_gaining = false;
    // Only a method that keeps fewer vectors than there are kinks gets stuck among them.
    is_near_minimum_ =
        is_near_minimum_ || last.outcome == SG_CONVERGED || record.member.vectors >= static_cast<double>(problem_.n());
}

void Portfolio::finish() {
    if (current_->method) {
        current_->method->finish();
    }
}

std::vector<std::string> Portfolio::names() const {
    std::vector<std::string> names;
    for (const Record& record : records_) {
        if (record.iterations != nullptr) {
            names.push_back(record.member.name);
        }
    }
    return names;
}

double Portfolio::evaluations() const {
    return static_cast<double>(problem_.evaluations() - earlier_evaluations_);
}

double Portfolio::worthwhile_gain() const {
    const double effort = std::max(evaluations() / budget_of_evaluations, 1.0);
    const double tolerance = std::max(problem_.tolerance(), sg::kernels::epsilon);
    return worthwhile_tolerances * effort * effort * tolerance * std::abs(problem_.best_value()) +
           conclusion_.zero_margin();
}

/// The leader runs to its own end, which gives the status. Any other is done once it has failed at the best value.
bool Portfolio::may_gain(const Record& record) const {
    if (is_near_minimum_ && record.member.annealing > 0 && !record.method) {
        return false;
    }
    return record.is_gaining || (&record == leader_ && record.method) ||
           record.best_at_end - problem_.best_value() > worthwhile_gain();
}

double Portfolio::priority(const Record& record) const {
    const double age = evaluations() / record.progress.evaluations;
    return record.iterations == nullptr || age >= retry_factor ? sg::infinity : record.rate / std::pow(age, rate_decay);
}

sg::Vector Portfolio::start_for(const Record& record) const {
    const bool is_first = record.iterations == nullptr && (&record == &records_.front() || record.member.annealing > 0);
    return is_first ? start_ : sg::Vector(problem_.best_point());
}

Portfolio::Record* Portfolio::choose_next() {
    std::vector<Record*> candidates;
    for (Record& record : records_) {
        if (may_gain(record)) {
            candidates.push_back(&record);
        }
    }
    std::ranges::sort(candidates, {}, [&](const Record* record) { return std::pair(-priority(*record), record); });
    for (Record* record : candidates) {
        if (record->method || can_start_at(problem_, start_for(*record))) {
            return record;
        }
    }
    return nullptr;
}

void Portfolio::begin_turn() {
    current_ = std::exchange(next_, nullptr);
    Record& record = *current_;
    const Member& member = record.member;
    length_ = member.turn;
    best_before_ = problem_.best_value();
    record.progress.evaluations = evaluations();
    if (!record.method) {
        const sg::Vector x = start_for(record);
        length_ += member.annealing;
        record.iterations = &host_.counter((member.name + "_iterations").c_str());
        record.vectors = 0;
        record.progress.value = best_before_;
        record.method = std::make_unique<sg::InnerMethod>(host_, member.method.empty() ? member.name : member.method,
                                                          sg::Subproblem{});
        record.method->start(x);
    }
    at_start_ = record.progress;
    at_middle_.reset();
}

/// The opening turn is doubled once, and again while the method converges fast or is about to end by itself.
bool Portfolio::is_turn_over() {
    const Progress& now = current_->progress;
    const double used = now.evaluations - at_start_.evaluations;
    if (!at_middle_ && 2 * used >= length_) {
        at_middle_ = now;
    }
    if (used < length_) {
        return false;
    }
    const double gain = at_middle_.value_or(now).value - now.value;
    const bool is_fast = earlier_gain_ && gain <= fast_share * *earlier_gain_ && 2 * length_ <= budget_of_evaluations;
    const bool is_ending = earlier_gain_ && gain <= worthwhile_gain();
    if (!is_fast && !is_ending) {
        return true;
    }
    earlier_gain_ = gain;
    at_middle_ = now;
    length_ *= 2;
    return false;
}

void Portfolio::end_turn() {
    Record& record = *current_;
    const Progress& now = record.progress;
    // In the first half a method is still adapting, or takes the easy gains that another has left.
    const Progress from = at_middle_ && at_middle_->evaluations < now.evaluations ? *at_middle_ : at_start_;
    const double work = passes_per_evaluation * (now.evaluations - from.evaluations) + now.work - from.work;
    record.late_gain = from.value - now.value;
    record.rate = work > 0 ? record.late_gain / work : 0;
    record.best_at_end = problem_.best_value();
    record.is_gaining = at_start_.value - now.value > worthwhile_gain();
    leader_ = best_before_ - record.best_at_end > worthwhile_gain() ? &record : leader_;
    earlier_gain_.reset();
    // A method keeps what it has learnt while one more such gain would bring it back to the best value.
    for (Record& other : records_) {
        if (&other != &record &&
            other.progress.value - record.best_at_end > std::max(other.late_gain, worthwhile_gain())) {
            other.method.reset();
        }
    }
}

} // namespace automatic
