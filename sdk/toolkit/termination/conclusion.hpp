// For a method that runs others in turn: when to end a turn, and whose outcome stands.
#pragma once

#include <subgrad/cpp/method.hpp>

namespace sg::termination {

/// Makes the outcome SG_STALLED, for a method that is ended because it gains too little.
void give_up(Iteration& iteration);

/// Ends the turn of a method that might never stop by itself. It is reviewed at fixed intervals, and the k-th review
/// asks for a gain of 10 k^2 tolerances.
class TurnLimit {
public:
    TurnLimit(Problem problem, double first_value) : problem_(problem), lowest_(first_value), reviewed_(first_value) {}

    /// Counts an iteration, and makes its outcome SG_STALLED where the turn is over.
    void review(Iteration& iteration);

private:
    Problem problem_;
    double lowest_;
    double reviewed_;
    std::int64_t iterations_ = 0;
};

/// The outcome of a series of runs on one problem. That of an earlier run stands until a later one reaches another
/// minimum, or has more evidence about the same.
class Conclusion {
public:
    explicit Conclusion(Problem problem) : problem_(problem), first_value_(problem.best_value()) {}

    /// Takes the last iteration of a run. Gives whether that run reached a clearly lower value than all before it.
    /// The iteration then points to a copy of its iterate, so that the method can be started again or destroyed.
    bool add(Iteration& last);

    /// A gain that is too small to count, even where the value is zero.
    [[nodiscard]] double zero_margin() const;
    [[nodiscard]] sg_outcome outcome() const { return outcome_; }
    [[nodiscard]] sg_evidence evidence() const { return evidence_; }
    /// Puts the outcome into `iteration`. Its reason then has `remark` at the end, and lives until the next call.
    void write_to(Iteration& iteration, const std::string& remark);

private:
    Problem problem_;
    double first_value_;
    double value_ = infinity; ///< the best when the last run ended
    Vector point_;            ///< the best when the outcome was reached
    Vector last_iterate_;
    sg_outcome outcome_ = SG_RUNNING;
    sg_evidence evidence_ = SG_EVIDENCE_UNSTATED;
    double floor_ = undefined; ///< the best value less its estimated gap
    std::string reason_;
    std::string message_;
};

} // namespace sg::termination
