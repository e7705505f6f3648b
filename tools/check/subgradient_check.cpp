// Subgradients against finite differences.
#include "checks.hpp"
#include "differences.hpp"
#include "oracle.hpp"

namespace cli::check {
namespace {

class SubgradientCheck {
public:
    explicit SubgradientCheck(const Subject& subject) : subject_(subject), oracle_(subject) {}

    void run() {
        std::vector<Sample> samples = oracle_.survey();
        std::erase_if(samples, [](const Sample& sample) { return !sample.is_generic || !sample.has_subgradient(); });
        // One direction tests all entries at the cost of one, but a large entry can hide a small one in it.
        const Index parts = std::min<Index>(oracle_.n(), 200);
        const auto thorough_samples =
            static_cast<std::size_t>(std::max<Index>(1, 2000 / parts / (1 + oracle_.n() / 200)));
        for (std::size_t k = 0; k < samples.size() && !is_time_up(); ++k) {
            if (!test_entries(samples[k], 0, oracle_.n())) {
                test_chord(samples[k], samples[(k + 1) % samples.size()].x - samples[k].x);
            }
            for (Index part = 0; k < thorough_samples && part < parts && !is_time_up(); ++part) {
                test_entries(samples[k], part * oracle_.n() / parts, (part + 1) * oracle_.n() / parts);
            }
        }
        if (agreements_ == 0 && oracle_.region().info().diameter > 0) {
            warn("Finite differences could neither confirm nor refute a subgradient at any point tried.");
        }
    }

private:
    [[nodiscard]] bool is_time_up() const { return agreements_ > 0 && subject_.has_used(0.5); }

    SlopeTest test_along(const Sample& sample, const Vector& direction) {
        const SlopeTest test = test_slope({.value = [&](double t) { return oracle_.value(sample.x + t * direction); },
                                           .value_at_zero = sample.value,
                                           .claimed_slope = sample.subgradient.dot(direction),
                                           .magnitude = sample.magnitude() + oracle_.usual_magnitude()});
        agreements_ += test.answer == SlopeTest::Answer::agrees ? 1 : 0;
        return test;
    }

    /// A real fault is the same a little further on. A kink is not, nor is a ripple too fine for the values to show.
    bool differs_nearby(const Sample& sample, const Vector& direction, const SlopeTest& test) {
        const double claimed = sample.subgradient.dot(direction);
        constexpr std::array shifts{1e-6, -2.3e-6, 3.7e-7, -6.1e-7};
        return std::all_of(shifts.begin(), shifts.end(), [&](double shift) {
            const Sample neighbour = oracle_.at(sample.x + shift * direction);
            return neighbour.has_subgradient() &&
                   std::abs(neighbour.subgradient.dot(direction) - claimed) <=
                       std::abs(test.measured - claimed) / 100 &&
                   test_along(neighbour, direction).answer == SlopeTest::Answer::differs;
        });
    }

    /// Moves the variables from `first` up to `last`. False where that shows nothing, as in a set with no inside.
    bool test_entries(const Sample& sample, Index first, Index last) {
        Vector direction = Vector::Zero(oracle_.n());
        for (Index i = first; i < last; ++i) {
            const double share = oracle_.region().random().uniform(-0.5, 0.5);
            direction[i] = (share + std::copysign(0.5, share)) * std::max(std::abs(sample.x[i]), sample.spread[i]);
        }
        const SlopeTest test = test_along(sample, direction);
        if (test.answer != SlopeTest::Answer::differs || !differs_nearby(sample, direction, test)) {
            return test.answer == SlopeTest::Answer::agrees;
        }
        if (last - first == 1) {
            fail(fmt::format("Entry {} of the subgradient at x is {:g}, but finite differences give {:g}.", first + 1,
                             sample.subgradient[first], test.measured / direction[first] + 0.0),
                 {{"x", sample.x}});
        }
        test_entries(sample, first, (first + last) / 2);
        test_entries(sample, (first + last) / 2, last);
        fail_along(sample, direction, test);
    }

    void test_chord(const Sample& sample, const Vector& chord) {
        // A step that is much shorter than the point is lost in rounding.
        if (chord.norm() > 1e-3 * sample.x.norm()) {
            const SlopeTest test = test_along(sample, chord);
            if (test.answer == SlopeTest::Answer::differs && differs_nearby(sample, chord, test)) {
                fail_along(sample, chord, test);
            }
        }
    }

    [[noreturn]] static void fail_along(const Sample& sample, const Vector& direction, const SlopeTest& test) {
        fail(fmt::format("The subgradient g at x has g'd = {:g}, but finite differences along d give {:g}.",
                         sample.subgradient.dot(direction), test.measured),
             {{"x", sample.x}, {"g", sample.subgradient}, {"d", direction}});
    }

    const Subject& subject_;
    Oracle oracle_;
    int agreements_ = 0;
};

} // namespace

void check_subgradients(const Subject& subject) {
    SubgradientCheck(subject).run();
}

} // namespace cli::check
