#include "metrics/factor.hpp"
#include "referee.hpp"
#include "scatter.hpp"

namespace {

/// A method that `auto` has created, with its share of the iterations.
struct Delegate {
    Delegate(sg::Host host, const char* name)
        : name(name), method(host, name), iterations(host.counter(sg::concat(name, "_iterations").c_str())) {}

    const char* name;
    sg::InnerMethod method;
    double& iterations;
};

class Auto : public sg::Method {
public:
    using Method::Method;
    static constexpr sg::About about{
        .name = "auto",
        .summary = "The default: a method that needs no tuning.",
        .details = "Runs bfgs, whose test for convergence applies, or lbfgs with more than 4000 variables or too "
                   "little memory. A nonconvex objective in a bounded set then gets further starts at random points. "
                   "Where lbfgs stalls on a convex objective, volume goes on while it gains. Where a primal solution "
                   "is wanted, or a small convex problem is left in doubt, bundle has the last turn. The counters "
                   "NAME_iterations show each method's share.",
    };
    static constexpr std::uint64_t flags = SG_METHOD_AVERAGES_PRIMAL;

    void setup() {
        constexpr sg::Index most_for_a_matrix = 4000;
        constexpr sg::Index most_for_a_sequel = 50'000;
        constexpr sg::Index few = 300;
        const sg::Index n = problem().n();
        const bool matrix_fits = 4 * vm::Factor::bytes(n, n) <= static_cast<double>(host().memory());
        const bool is_limited = n > most_for_a_matrix || !matrix_fits;
        solver_ = std::make_unique<Delegate>(host(), is_limited ? "lbfgs" : "bfgs");
        wants_sequel_ = is_limited && n <= most_for_a_sequel && problem().has(SG_TRAIT_CONVEX | SG_TRAIT_SUBGRADIENTS);
        if (wants_primal()) {
            closer_ = std::make_unique<Delegate>(host(), "bundle");
        }
        if (problem().has(SG_TRAIT_BOUNDED) && !problem().has(SG_TRAIT_CONVEX)) {
            patience_ = starts_.value_or(n <= few ? 6 : n <= most_for_a_matrix ? 2 : 0);
        }
    }

    void start(sg::In x) {
        scatter_ = std::make_unique<vm::Scatter>(problem(), host().random());
        first_value_ = problem().best_value();
        value_ = sg::infinity;
        outcome_ = SG_RUNNING;
        fruitless_ = further_starts_ = 0;
        sequel_.reset();
        turns_left_ = sg::infinity;
        hand_over(*solver_, x);
    }

    sg::Iteration iterate() {
        ++current_->iterations;
        sg::Iteration done = current_->method.iterate();
        if (--turns_left_ <= 0 && done.outcome == SG_RUNNING) {
            done.outcome = SG_STALLED;
            done.reason = "The last turn ended before the subgradients showed that the value is the best.";
        }
        if (done.outcome != SG_RUNNING) {
            weigh(done);
        } else if (current_ != sequel_.get() || sequel_gains()) {
            return done;
        }
        // The iterate belongs to a run that may now be replaced.
        last_x_ = done.x != nullptr ? sg::ConstMap(done.x, problem().n()) : problem().best_point();
        done.x = last_x_.data();
        done.outcome = outcome_ != SG_UNBOUNDED && goes_on() ? SG_RUNNING : outcome_;
        message_ = sg::concat(reason_, " The method used was ", solver_->name,
                              further_starts_ > 0 ? sg::concat(", from ", further_starts_ + 1, " starts") : "",
                              sequel_ ? ", then volume" : "", current_ == closer_.get() ? ", then bundle." : ".");
        done.reason = message_.c_str();
        return done;
    }

    void finish() {
        if (closer_) {
            closer_->method.finish();
        }
    }

private:
    [[nodiscard]] bool wants_primal() const { return problem().primal_length() > 0; }

    void hand_over(Delegate& next, sg::In x) {
        current_ = &next;
        next.method.start(x);
    }

    /// A run's outcome stands until another gains enough to be at a different minimum, or shows more about the same.
    void weigh(const sg::Iteration& done) {
        const double best = problem().best_value();
        const double zero = std::min(1e-12 * (first_value_ - best), vm::Scales::highest_zero);
        const bool gains = value_ - best > std::max(1e-6, problem().tolerance()) * std::abs(best) + zero;
        if (gains || done.outcome != SG_STALLED) {
            outcome_ = done.outcome;
            reason_ = done.reason != nullptr ? done.reason : "";
        }
        fruitless_ = gains ? 0 : fruitless_ + 1;
        value_ = best;
    }

    /// Reviews the sequel every thousand iterations, and asks more of it each time.
    bool sequel_gains() {
        const double reviews = sequel_->iterations / 1000;
        if (reviews != std::floor(reviews)) {
            return true;
        }
        const double best = problem().best_value();
        return std::exchange(value_, best) - best > 10 * reviews * reviews * problem().tolerance() * std::abs(best);
    }

    /// A closed gap would have ended the run, so with an LMO a proof is both possible and missing.
    bool needs_second_opinion() {
        constexpr sg::Index most_variables = 100;
        const bool is_in_doubt =
            outcome_ == SG_STALLED || reason_ == vm::Referee::weak_evidence || problem().has(SG_TRAIT_LMO);
        if (!is_in_doubt || problem().n() > most_variables || !problem().has(SG_TRAIT_CONVEX | SG_TRAIT_SUBGRADIENTS)) {
            return false;
        }
        // bundle cannot start from a slope that it cannot square.
        sg::Vector slope(problem().n());
        return vm::is_squarable(problem().evaluate(sg::Vector(problem().best_point()), slope).subgradient_norm);
    }

    bool goes_on() {
        if (current_ == closer_.get()) {
            return false;
        }
        if (current_ == solver_.get() && wants_sequel_ && outcome_ == SG_STALLED) {
            sequel_ = std::make_unique<Delegate>(host(), "volume");
            hand_over(*sequel_, sg::Vector(problem().best_point()));
            return true;
        }
        if (fruitless_ < patience_ && further_starts_ / 4 < patience_) {
            if (const std::optional<sg::Vector> x = scatter_->next()) {
                ++further_starts_;
                hand_over(*solver_, *x);
                return true;
            }
        }
        if (!wants_primal()) {
            if (!needs_second_opinion()) {
                return false;
            }
            closer_ = std::make_unique<Delegate>(host(), "bundle");
            turns_left_ = 1000 + 10 * static_cast<double>(problem().n());
        }
        hand_over(*closer_, sg::Vector(problem().best_point()));
        return true;
    }

    std::optional<std::int64_t> starts_ =
        optional_integer("starts", "[0, inf)",
                         "For a nonconvex objective in a bounded set: stop after this many further starts in a row "
                         "that gain nothing, or "
                         "four times as many in all. By default 6 up to 300 variables, 2 up to 4000, and none beyond.");

    std::unique_ptr<Delegate> solver_;
    std::unique_ptr<Delegate> sequel_;
    std::unique_ptr<Delegate> closer_;
    double turns_left_ = sg::infinity;
    bool wants_sequel_ = false;
    Delegate* current_ = nullptr;
    std::unique_ptr<vm::Scatter> scatter_;
    std::int64_t patience_ = 0;
    std::int64_t fruitless_ = 0;
    std::int64_t further_starts_ = 0;
    double first_value_ = 0;
    double value_ = sg::infinity; ///< the best when the last run ended
    sg_outcome outcome_ = SG_RUNNING;
    std::string reason_;
    std::string message_;
    sg::Vector last_x_;
};

} // namespace

SG_COMPONENT(Auto)
