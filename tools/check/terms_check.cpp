// An objective's terms against its values. The method `terms` finds what they add up to at a point, since that may take
// a minimum over extra variables.
#include "checks.hpp"
#include "oracle.hpp"

#include <subgrad/terms.h>

namespace cli::check {
namespace {

/// Each point costs a whole run.
constexpr int most_points_for_terms = 12;
/// As for two values of one point.
constexpr double terms_precision = 1e-6;

bool offers_terms(const Trial& trial) {
    const auto* ability = trial.ability<sg_terms_ability>(SG_ABILITY_TERMS);
    const sg_terms* terms = nullptr;
    if (ability != nullptr) {
        if (const sg_status status = ability->lend(trial.self(), &terms); status != SG_OK) {
            fail("It could not lend its terms: " + trial.failure(status));
        }
    }
    if (terms != nullptr && ability->release != nullptr) {
        ability->release(terms);
    }
    return terms != nullptr;
}

Choice box_of_one_point(const Vector& x) {
    const std::vector<double> numbers(x.begin(), x.end());
    return {SG_KIND_SET, {}, "box", {{"lower", {}, "", numbers, 1}, {"upper", {}, "", numbers, 1}}};
}

void expect_terms_agree(const Subject& subject, const Sample& sample, double usual_magnitude) {
    Trial trial(subject, {.set = box_of_one_point(sample.x),
                          .options = {{"time-limit", sg::concat(subject.time_limit / 5)}},
                          .method = "terms"});
    const sg_result& result = trial.solve();
    if (result.outcome == SG_RUN_FAILED || result.outcome == SG_INPUT_ERROR) {
        fail(fmt::format("The terms are malformed, or beyond the value {:.9g} at x: {}", sample.value, result.message),
             {{"x", sample.x}});
    }
    if (result.outcome == SG_STALLED && result.gap > terms_precision * (sample.magnitude() + usual_magnitude)) {
        fail(fmt::format("The value at x is {:.9g}, but the terms give {:.9g}.", sample.value, result.bound),
             {{"x", sample.x}});
    }
}

} // namespace

void check_terms(const Subject& subject) {
    Oracle oracle(subject);
    if (!offers_terms(oracle.trial())) {
        skip_unoffered();
    }
    const std::vector<Sample> samples = oracle.survey();
    for (int k = 0;
         k < std::min<Index>(std::ssize(samples), most_points_for_terms) && (k == 0 || !subject.has_used(0.5)); ++k) {
        expect_terms_agree(subject, samples[k], oracle.usual_magnitude());
    }
}

} // namespace cli::check
