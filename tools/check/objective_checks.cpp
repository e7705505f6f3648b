// An objective's values, its claim of convexity, and its optional abilities.
#include "checks.hpp"
#include "oracle.hpp"

namespace cli::check {
namespace {

/// Two values that differ by less than this may be equal but for rounding, even in single precision.
double slack(const Oracle& oracle, const Sample& first, const Sample& second) {
    return 1e-6 * (first.magnitude() + second.magnitude() + oracle.usual_magnitude());
}

/// Near neighbours in the survey differ in scale, and those 11 apart share it.
std::vector<const Sample*> partners_of(const std::vector<Sample>& samples, std::size_t index) {
    std::vector<const Sample*> partners{&samples.front()};
    for (std::size_t gap = 1; gap < std::min<std::size_t>(samples.size(), 45); ++gap) {
        partners.push_back(&samples[(index + gap) % samples.size()]);
    }
    return partners;
}

void expect_support(const Oracle& oracle, const Sample& from, double epsilon, const Sample& to) {
    const double predicted = from.value + from.subgradient.dot(to.x - from.x) - oracle.sign() * epsilon;
    const double allowed = slack(oracle, from, to) + 1e-6 * from.subgradient.cwiseProduct(to.x).lpNorm<1>();
    if (oracle.sign() * (predicted - to.value) > allowed) {
        const bool is_convex = oracle.sign() > 0;
        fail(fmt::format("f(y) = {:.9g} is {} f(x) + g'(y - x){} = {:.9g}. Either g is wrong, or f is not {}.",
                         to.value, is_convex ? "below" : "above",
                         epsilon > 0 ? fmt::format(" {} {:g}", is_convex ? '-' : '+', epsilon) : "", predicted,
                         is_convex ? "convex" : "concave"),
             {{"x", from.x}, {"g", from.subgradient}, {"y", to.x}});
    }
}

void expect_midpoint_below(const Oracle& oracle, const Sample& first, const Sample& second) {
    const double middle = oracle.value(first.x / 2 + second.x / 2);
    const double chord = first.value / 2 + second.value / 2;
    if (oracle.sign() * (middle - chord) > slack(oracle, first, second)) {
        fail(fmt::format("f is not {}: halfway between x and y it is {:.9g}, and the mean of f(x) and f(y) is {:.9g}.",
                         oracle.sign() > 0 ? "convex" : "concave", middle, chord),
             {{"x", first.x}, {"y", second.x}});
    }
}

void expect_same_value(const Oracle& oracle, const Sample& sample, double again, const char* how) {
    if (!(std::abs(again - sample.value) <= slack(oracle, sample, sample))) {
        fail(fmt::format("The value at x was {:.9g}, and then {:.9g} {}.", sample.value, again, how),
             {{"x", sample.x}});
    }
}

/// The table of an ability, which the engine has found to be there.
template <class Table> const Table& ability_of(const Oracle& oracle, const char* id) {
    return *oracle.trial().ability<Table>(id);
}

/// Most proofs succeed only near the optimum.
Vector solved_point(const Subject& subject) {
    Trial trial(subject,
                {subject.set, {{"max-evaluations", "2000"}, {"time-limit", sg::concat(subject.time_limit / 5)}}});
    const sg_result& result = trial.solve();
    return result.x != nullptr ? Vector(sg::ConstMap(result.x, result.n)) : Vector();
}

} // namespace

void check_values(const Subject& subject) {
    Oracle oracle(subject);
    const std::vector<Sample> samples = oracle.survey();
    for (std::size_t k = 0; k < samples.size() && (k == 0 || !subject.has_used(0.5)); ++k) {
        expect_same_value(oracle, samples[k], oracle.value(samples[k].x), "when the value alone was asked for");
        expect_same_value(oracle, samples[k], oracle.at(samples[k].x).value, "when it was asked for again");
    }
    if (oracle.has_subgradients() &&
        std::none_of(samples.begin(), samples.end(), std::mem_fn(&Sample::has_subgradient))) {
        fail("The subgradient is not finite at x, or at any other point tried.", {{"x", samples.back().x}});
    }
}

void check_convexity(const Subject& subject) {
    Oracle oracle(subject);
    const std::vector<Sample> samples = oracle.survey();
    const bool has_subgradients = oracle.has_subgradients();
    for (std::size_t k = 0; k < samples.size() && (k == 0 || !subject.has_used(0.5)); ++k) {
        for (const Sample* partner : partners_of(samples, k)) {
            if (samples[k].has_subgradient()) {
                expect_support(oracle, samples[k], 0, *partner);
            } else if (!has_subgradients && !subject.has_used(0.5)) {
                expect_midpoint_below(oracle, samples[k], *partner);
            }
        }
    }
}

void check_epsilon(const Subject& subject) {
    Oracle oracle(subject);
    const auto& ability = ability_of<sg_epsilon_ability>(oracle, SG_ABILITY_EPSILON);
    const std::vector<Sample> samples = oracle.survey();
    for (std::size_t k = 0; k < samples.size() && (k == 0 || !subject.has_used(0.5)); ++k) {
        const Sample& exact = samples[k];
        const double allowed = exact.magnitude() * std::pow(10.0, oracle.region().random().uniform(-4, 0));
        if (!exact.has_subgradient() || allowed == 0) {
            continue;
        }
        Sample inexact{exact.x, sg::undefined, Vector::Constant(oracle.n(), sg::undefined)};
        double achieved = sg::undefined;
        oracle.trial().expect_ok(ability.evaluate(oracle.trial().self(), oracle.n(), exact.x.data(), allowed,
                                                  &inexact.value, inexact.subgradient.data(), &achieved),
                                 "x", exact.x);
        expect_same_value(oracle, exact, inexact.value, "with an epsilon-subgradient");
        if (!(achieved >= 0 && achieved <= allowed) || !inexact.subgradient.allFinite()) {
            fail(fmt::format("At x it achieved epsilon = {}. That must be from 0 to the {} allowed, and g finite.",
                             achieved, allowed),
                 {{"x", exact.x}, {"g", inexact.subgradient}});
        }
        for (const Sample* partner : partners_of(samples, k)) {
            if (oracle.region().has(SG_TRAIT_CONVEX)) {
                expect_support(oracle, inexact, achieved, *partner);
            }
        }
    }
}

void check_proof(const Subject& subject) {
    const Vector solved = solved_point(subject);
    Oracle oracle(subject);
    const auto& ability = ability_of<sg_proof_ability>(oracle, SG_ABILITY_PROOF);
    std::vector<Sample> samples = oracle.survey();
    if (const Sample sample = solved.size() > 0 ? oracle.at(solved) : Sample{}; sample.is_defined()) {
        samples.insert(samples.begin(), sample);
    }
    const auto is_better = [&](const Sample& a, const Sample& b) { return oracle.sign() * (a.value - b.value) < 0; };
    Sample best = *std::min_element(samples.begin(), samples.end(), is_better);
    bool has_proved = false;
    for (std::size_t k = 0; k < std::min<std::size_t>(samples.size(), 20) && (k == 0 || !subject.has_used(0.5)); ++k) {
        const Vector& x = samples[k].x;
        sg_proof proof{sizeof(sg_proof), sg::undefined, 0, nullptr, nullptr};
        oracle.trial().expect_ok(ability.prove(oracle.trial().self(), oracle.n(), x.data(), &proof), "x", x);
        if (proof.candidate != nullptr) {
            best = std::min(best, oracle.at(sg::ConstMap(proof.candidate, oracle.n())), is_better);
        }
        if (oracle.sign() * (proof.bound - best.value) > proof.rounding + 1e-9 * best.magnitude()) {
            fail(fmt::format("At x it proved the bound {}, but f(y) = {} is better.", proof.bound, best.value),
                 {{"x", x}, {"y", best.x}});
        }
        has_proved = has_proved || std::isfinite(proof.bound);
    }
    if (!has_proved) {
        skip("It proved no bound at any point tried.");
    }
}

void check_preconditioner(const Subject& subject) {
    Oracle oracle(subject);
    const auto& ability = ability_of<sg_preconditioner_ability>(oracle, SG_ABILITY_PRECONDITIONER);
    const auto apply = [&](auto function, const Vector& input) {
        Vector output = Vector::Constant(oracle.n(), sg::undefined);
        oracle.trial().expect_ok(function(oracle.trial().self(), oracle.n(), input.data(), output.data()), "input",
                                 input);
        return output;
    };
    for (int k = 0; k < 10; ++k) {
        const Vector u = oracle.region().noise();
        const Vector v = oracle.region().noise();
        const Vector image = apply(ability.apply, v);
        const Vector transposed = apply(ability.apply_transpose, u);
        const double size = u.cwiseProduct(image).lpNorm<1>() + v.cwiseProduct(transposed).lpNorm<1>();
        if (!(std::abs(u.dot(image) - v.dot(transposed)) <= 1e-6 * size)) {
            fail(fmt::format("u'(Mv) = {:.9g}, but (M'u)'v = {:.9g}.", u.dot(image), v.dot(transposed)),
                 {{"u", u}, {"v", v}});
        }
    }
}

Outputs exercise_objective(const Subject& subject, const Exercise& exercise) {
    Oracle oracle(subject, exercise.seed);
    Outputs outputs;
    for (int k = 0; k < 6; ++k) {
        const Sample sample = oracle.draw(k);
        exercise.pause();
        outputs.insert(outputs.end(), {sample.value, oracle.value(sample.x)});
        outputs.insert(outputs.end(), sample.subgradient.begin(), sample.subgradient.end());
    }
    return outputs;
}

} // namespace cli::check
