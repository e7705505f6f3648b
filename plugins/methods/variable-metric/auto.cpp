#include "factor.hpp"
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
                   "is wanted, bundle has the last turn. The counters NAME_iterations show each method's share.",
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
        if (problem().primal_length() > 0) {
            averager_ = std::make_unique<Delegate>(host(), "bundle");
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
        hand_over(*solver_, x);
    }

    sg::Iteration iterate() {
        ++current_->iterations;
        sg::Iteration done = current_->method.iterate();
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
                              sequel_ ? ", then volume" : "", averager_ ? ", then bundle." : ".");
        done.reason = message_.c_str();
        return done;
    }

    void finish() {
        if (averager_) {
            averager_->method.finish();
        }
    }

private:
    void hand_over(Delegate& next, sg::In x) {
        current_ = &next;
        next.method.start(x);
    }

    /// A run's outcome stands until another gains enough to be at a different minimum, or shows more about the same.
    void weigh(const sg::Iteration& done) {
        const double best = problem().best_value();
        const bool gains = value_ - best > 1e-6 * std::abs(best) + 1e-12 * (first_value_ - best);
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

    bool goes_on() {
        if (current_ == averager_.get()) {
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
        if (averager_) {
            hand_over(*averager_, sg::Vector(problem().best_point()));
        }
        return averager_ != nullptr;
    }

    std::optional<std::int64_t> starts_ =
        optional_integer("starts", "[0, inf)",
                         "For a nonconvex objective in a bounded set: stop after this many further starts in a row "
                         "that gain nothing, or "
                         "four times as many in all. By default 6 up to 300 variables, 2 up to 4000, and none beyond.");

    std::unique_ptr<Delegate> solver_;
    std::unique_ptr<Delegate> sequel_;
    std::unique_ptr<Delegate> averager_;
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
