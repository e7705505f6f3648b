#include "random_starts.hpp"

#include <subgrad/toolkit/termination/conclusion.hpp>

namespace multistart {
namespace {

class Multistart : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "multistart",
        .summary = "Runs another method from several starts, for a nonconvex objective.",
        .details = "The first start is the given one. The others are in turn random points of the set, and points part "
                   "of the way from the best one to those. In an unbounded set they come from the objective's "
                   "suggested box, or else from around the best point. Each start has a fresh step rule and "
                   "projection, and ends when the method does, or once it gains too little.",
    };

    void setup() { method_ = std::make_unique<sg::InnerMethod>(host(), of_, sg::Subproblem{}); }

    void start(sg::In x) {
        random_starts_ = std::make_unique<RandomStarts>(problem(), host().variables(), host().random());
        conclusion_ = std::make_unique<sg::termination::Conclusion>(problem());
        begun_ = fruitless_ = 0;
        begin(x);
    }

    sg::Iteration iterate() {
        sg::Iteration done = method_->iterate();
        limit_->review(done);
        if (done.outcome == SG_RUNNING) {
            return done;
        }
        fruitless_ = conclusion_->add(done) ? 0 : fruitless_ + 1;
        const bool goes_on =
            done.outcome != SG_UNBOUNDED && begun_ < starts_ && fruitless_ < patience_.value_or(starts_);
        if (const std::optional<sg::Vector> x = goes_on ? random_starts_->next() : std::nullopt) {
            method_->finish();
            begin(*x);
            done.outcome = SG_RUNNING;
        } else {
            conclusion_->write_to(done, begun_ > 1 ? sg::concat("It is the best from ", begun_, " starts.")
                                                   : "There was one start.");
        }
        return done;
    }

    void finish() { method_->finish(); }

private:
    void begin(sg::In x) {
        ++begun_;
        ++start_counter_;
        limit_ = std::make_unique<sg::termination::TurnLimit>(problem(), sg::infinity);
        method_->start(x);
    }

    std::string of_ = text("of", "auto starts=0", "The method, as \"NAME key=value ...\".");
    std::int64_t starts_ = integer("starts", 10, "[1, inf)", "The most starts, the given one included.");
    std::optional<std::int64_t> patience_ =
        optional_integer("patience", "[1, inf)", "Stop after this many starts in a row that gain nothing.");
    double& start_counter_ = counter("starts");

    std::unique_ptr<sg::InnerMethod> method_;
    std::unique_ptr<RandomStarts> random_starts_;
    std::unique_ptr<sg::termination::TurnLimit> limit_;
    std::unique_ptr<sg::termination::Conclusion> conclusion_;
    std::int64_t begun_ = 0;
    std::int64_t fruitless_ = 0;
};

SG_COMPONENT(Multistart)

} // namespace
} // namespace multistart
