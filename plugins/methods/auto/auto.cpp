#include "stages.hpp"

#include <subgrad/toolkit/termination/conclusion.hpp>

namespace automatic {
namespace {

class Auto : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "auto",
        .summary = "The default: a method that needs no tuning.",
        .details = "Runs other methods, each from the best point so far. A problem that offers its terms goes to "
                   "terms. Constraint functions go to sqp, or to augmented-lagrangian where that stalls, is too dear "
                   "or cannot keep the set, and an objective with parts and dear evaluations goes to bundle. Anything "
                   "else goes to bfgs, or to lbfgs with more than 4000 variables or too little memory. A nonconvex "
                   "objective in a bounded set then gets further starts. Otherwise, beyond 100 variables (1000 without "
                   "convexity), bundle and volume take turns with it, by what each gains for its work. Where a primal "
                   "solution is wanted, or a small convex problem is left in doubt, bundle comes last. The counters "
                   "NAME_iterations show each method's share.",
    };
    static constexpr std::uint64_t flags = SG_METHOD_AVERAGES_PRIMAL;

    static constexpr sg_traits handled_traits = SG_TRAIT_CONSTRAINTS;

    void setup() {
        situation_ = {host(), problem(), also_, starts_};
        if (problem().primal_length() > 0 && problem().has(SG_TRAIT_CONSTRAINTS)) {
            throw sg::InvalidInput(
                "no method averages a primal solution under constraint functions; give them as a set");
        }
        // A mistake in the user's method should show before any work is done.
        if (!also_.empty()) {
            const sg::InnerMethod trial(host(), also_, sg::Subproblem{});
        }
    }

    void start(sg::In x) {
        situation_ = {host(), problem(), also_, starts_};
        portfolio_.reset();
        conclusion_ = std::make_unique<sg::termination::Conclusion>(problem());
        next_stage_ = 0;
        used_.clear();
        if (!begin_next_stage(x)) {
            throw sg::InvalidInput("it has no method for this problem; choose one");
        }
    }

    sg::Iteration iterate() {
        sg::Iteration done = portfolio_->iterate();
        if (done.outcome == SG_RUNNING) {
            return done;
        }
        for (const std::string& name : portfolio_->names()) {
            used_ += (used_.empty() ? "" : ", then ") + name;
        }
        situation_.last_stage_gained = portfolio_->has_gained();
        situation_.outcome = conclusion_->outcome();
        situation_.evidence = conclusion_->evidence();
        if (done.outcome != SG_UNBOUNDED && problem().has(SG_TRAIT_PROOF) && problem().primal_length() == 0) {
            problem().prove(); // which may make further stages needless
        }
        if (done.outcome != SG_UNBOUNDED && begin_next_stage(sg::Vector(problem().best_point()))) {
            done.outcome = SG_RUNNING;
            done.reason = nullptr;
        } else {
            conclusion_->write_to(done, "The method used was " + used_ + ".");
        }
        return done;
    }

    void finish() {
        if (portfolio_) {
            portfolio_->finish();
        }
    }

private:
    bool begin_next_stage(sg::In x) {
        while (next_stage_ < stages().size()) {
            if (const Stage& stage = stages()[next_stage_++]; stage.applies(situation_)) {
                finish();
                portfolio_.reset();
                portfolio_ = std::make_unique<Portfolio>(host(), problem(), stage.members(situation_), *conclusion_, x);
                return true;
            }
        }
        return false;
    }

    std::optional<std::int64_t> starts_ =
        optional_integer("starts", "[0, inf)",
                         "For a nonconvex objective in a bounded set: stop after this many further starts in a row "
                         "that gain nothing, or four times as many in all. By default 6 up to 300 variables, 2 up to "
                         "4000, and none beyond.");
    std::string also_ =
        text("also", "",
             "A further method, as \"NAME key=value ...\". It runs after the usual ones, for as long as it gains.");

    Situation situation_{host(), sg::Problem()};
    std::size_t next_stage_ = 0;
    std::unique_ptr<sg::termination::Conclusion> conclusion_;
    std::unique_ptr<Portfolio> portfolio_;
    std::string used_;
};

SG_COMPONENT(Auto)

} // namespace
} // namespace automatic
