// Shares a run among methods by their gain for their work. "Taking turns" in the manual states the same rules.
#pragma once

#include <subgrad/toolkit/termination/conclusion.hpp>

namespace automatic {

/// A method, and the terms on which it takes part.
struct Member {
    std::string name;        ///< for the message and the counter
    std::string method = {}; ///< "NAME key=value ...", where it is more than the name
    bool is_limited = false; ///< whether it ends once it gains too little; see sg::termination::TurnLimit
    /// The evaluations of a turn: enough to show what the method can do.
    double turn = sg::infinity;
    /// Further evaluations after each start, for a method that anneals: its steps begin too long to gain, and shrink.
    /// They shrink too soon at a point where another method is stuck, so its first turn is from the stage's own start.
    double annealing = 0;
    /// Its work: it keeps one more vector with each iteration, up to so many, and makes so many passes over each.
    double vectors = 0;
    double passes = 0;
};

/// Whether a better value, or a proof, may still be had after runs that ended with this evidence.
bool is_in_doubt(sg::Problem problem, sg_evidence evidence);
/// A method cannot start from a slope that it cannot square. This takes an evaluation.
bool can_start_at(sg::Problem problem, sg::In x);

/// The first member runs for as long as it converges fast, and then each of the others gets a turn. From there on the
/// turn goes to the one that is expected to gain most for its work. It all rests on counts, so a run repeats exactly.
class Portfolio {
public:
    /// `conclusion` takes the outcome of each method that ends, and must outlive this.
    Portfolio(sg::Host host, sg::Problem problem, const std::vector<Member>& members,
              sg::termination::Conclusion& conclusion, sg::In start);

    /// The outcome is SG_RUNNING until no member has more to give.
    sg::Iteration iterate();
    void finish();

    /// Whether it reached a clearly lower value than the runs before it.
    [[nodiscard]] bool has_gained() const { return has_gained_; }
    /// Of the members that have had a turn.
    [[nodiscard]] std::vector<std::string> names() const;

private:
    /// How far a method has come.
    struct Progress {
        double evaluations = 0;      ///< of all members
        double work = 0;             ///< of its own iterations, in passes over x
        double value = sg::infinity; ///< the lowest of its own iterates, or the best when it started if that is less
    };
    struct Record {
        Member member;
        sg::termination::TurnLimit limit;
        std::unique_ptr<sg::InnerMethod> method = {}; ///< null before it starts, and once it has ended
        double* iterations = nullptr;                 ///< its counter; null before its first turn
        double vectors = 0;
        Progress progress = {};
        // Of its last turn.
        double late_gain = 0; ///< that of the second half
        double rate = 0;      ///< that gain for its work
        double best_at_end = sg::infinity;
        bool is_gaining = false; ///< whether the gain was worthwhile, and the method has not ended
    };

    [[nodiscard]] double evaluations() const;
    [[nodiscard]] double worthwhile_gain() const;
    [[nodiscard]] bool may_gain(const Record& record) const;
    [[nodiscard]] double priority(const Record& record) const;
    [[nodiscard]] sg::Vector start_for(const Record& record) const;
    Record* choose_next();
    void begin_turn();
    bool is_turn_over();
    void end_turn();
    void end_method(sg::Iteration& last);

    sg::Host host_;
    sg::Problem problem_;
    sg::termination::Conclusion& conclusion_;
    sg::Vector start_;
    std::int64_t earlier_evaluations_;
    std::vector<Record> records_;
    Record* current_ = nullptr;
    Record* next_ = nullptr;   ///< between turns
    Record* leader_ = nullptr; ///< the last that lowered the best value by a worthwhile gain
    bool has_gained_ = false;
    bool is_near_minimum_ = false; ///< so that annealing anew would not pay

    // Of the present turn.
    double length_ = 0;
    double best_before_ = sg::infinity;
    Progress at_start_;
    std::optional<Progress> at_middle_;
    /// Only in the opening turn: the gain of its second quarter, which is infinite until it has been doubled.
    std::optional<double> earlier_gain_ = sg::infinity;
};

} // namespace automatic
