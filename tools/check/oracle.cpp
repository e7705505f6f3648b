#include "oracle.hpp"

#include <bit>

namespace cli::check {
namespace {

/// A NaN that no arithmetic produces.
constexpr std::uint64_t untouched_bits = 0x7FF80000C0FFEE00U;

bool is_untouched(double number) {
    return std::bit_cast<std::uint64_t>(number) == untouched_bits;
}

// A prime number of them, so that each meets every style of draw.
constexpr std::array radii{1.0, 0.1, 10.0, 0.5, 1e-3, 3.0, 1e3, 0.3, 1e-6, 1.0, 1e6};

} // namespace

Oracle::Oracle(const Subject& subject, std::uint64_t seed)
    : subject_(subject), trial_(Trial::instantiate(subject)), region_(*trial_, seed),
      has_subgradients_(region_.has(SG_TRAIT_SUBGRADIENTS)) {
    auto info = sg::sized<sg_objective_info>();
    if (subject.is(SG_KIND_CONSTRAINT)) {
        auto described = sg::sized<sg_constraint_info>();
        // Of another instance, since a second description may end the life of the first, which the engine holds.
        const auto other = Trial::instantiate(subject);
        other->expect_ok(other->functions<sg_constraint>().describe(other->self(), &described), "x", {});
        has_subgradients_ = (described.flags & SG_CONSTRAINT_VALUES_ONLY) == 0;
        if (described.count == 0) {
            skip("The constraint has no function.");
        }
    } else {
        trial_->expect_ok(trial_->functions<sg_objective>().describe(trial_->self(), &info), "x", {});
    }
    start_ = region_.nearby(info.start != nullptr ? Vector(sg::ConstMap(info.start, n())) : Vector::Zero(n()));
    scale_ = (start_.array() == 0).select(1, start_.cwiseAbs());
    if (const double diameter = region_.info().diameter; diameter > 0) {
        scale_ = scale_.cwiseMin(diameter);
    }
    if (info.suggested_lower != nullptr && info.suggested_upper != nullptr) {
        suggested_lower_ = sg::ConstMap(info.suggested_lower, n());
        suggested_width_ = sg::ConstMap(info.suggested_upper, n()) - suggested_lower_;
    }
}

/// The outputs arrive untouched, and stay so where the constraint leaves them.
sg_status Oracle::call_constraint(const Vector& x, double& value, Vector& subgradient) const {
    const sg_constraint_list& list = *trial_->problem().constraints;
    Vector values = Vector::Constant(list.count, value);
    Vector entries = Vector::Constant(subgradient.size() != 0 ? list.entry_count : 0, value);
    const sg_status status = trial_->functions<sg_constraint>().evaluate(
        trial_->self(), n(), x.data(), values.data(), subgradient.size() != 0 ? entries.data() : nullptr);
    if (std::any_of(values.begin(), values.end(), [](double one) { return std::isnan(one) && !is_untouched(one); })) {
        return SG_UNDEFINED;
    }
    value = values[subject_.function];
    Index first = 0;
    std::for_each_n(list.functions, subject_.function, [&](const auto& earlier) { first += earlier.variable_count; });
    const sg_constraint_function& function = list.functions[subject_.function];
    subgradient.setZero();
    for (Index k = 0; k < function.variable_count && subgradient.size() != 0; ++k) {
        subgradient[function.variables[k]] = entries[first + k];
    }
    return status;
}

Sample Oracle::call(const Vector& x, bool wants_subgradient) const {
    if (!x.allFinite() || !region_.contains(x)) {
        return {x};
    }
    auto value = std::bit_cast<double>(untouched_bits);
    Vector subgradient = Vector::Constant(wants_subgradient ? n() : 0, value);
    const sg_status status =
        subject_.is(SG_KIND_CONSTRAINT)
            ? call_constraint(x, value, subgradient)
            : trial_->functions<sg_objective>().evaluate(trial_->self(), n(), x.data(), &value,
                                                         wants_subgradient ? subgradient.data() : nullptr);
    if (status == SG_UNDEFINED) {
        return {x};
    }
    if (status != SG_OK) {
        fail(fmt::format("The evaluation at x failed: {}\nIf x is outside the domain, return SG_UNDEFINED or NaN, or "
                         "confine the check with --set.",
                         trial_->failure(status)),
             {{"x", x}});
    }
    if (is_untouched(value)) {
        fail("It returned OK at x without writing its value.", {{"x", x}});
    }
    constexpr double near_overflow = 1e150;
    if (!(std::abs(value) < near_overflow)) {
        return {x};
    }
    if (const auto entry = std::find_if(subgradient.begin(), subgradient.end(), is_untouched);
        entry != subgradient.end()) {
        fail(fmt::format("It returned OK at x without writing entry {} of {} of its subgradient.",
                         entry - subgradient.begin() + 1, n()),
             {{"x", x}});
    }
    return {x, value, (subgradient.array().abs() < near_overflow).all() ? subgradient : Vector()};
}

Vector Oracle::offset(int k, const Vector& spread) {
    Vector step = spread.cwiseProduct(region_.noise());
    if (k % 3 == 1) {
        // Each variable has its turn to dominate, as a maximum needs to show all its pieces.
        const Index i = k / 3 % n();
        step[i] = std::copysign(region_.random().uniform(4, 8) * spread.maxCoeff(), step[i]);
    } else if (k % 6 == 2) {
        step = step.cwiseAbs(); // Many functions are defined for positive variables only.
    }
    return step;
}

/// Kinks and boundaries, which a random point never meets.
Sample Oracle::draw_special(int k) {
    if (k == 0) {
        return at(start_);
    }
    const Vector x = start_ + offset(0, scale_);
    return at(region_.nearby(k == 7 ? Vector::Zero(n()) : Vector(k % 2 == 0 ? x : x.array().round())));
}

Sample Oracle::draw(int k) {
    if (k % 7 == 0) {
        return draw_special(k);
    }
    Vector spread = radii[static_cast<std::size_t>(k) % radii.size()] * scale_;
    Vector x = start_ + offset(k, spread);
    if (k % 6 == 3 && suggested_width_.size() > 0 && suggested_width_.allFinite()) {
        spread = suggested_width_ / 4;
        for (Index i = 0; i < n(); ++i) {
            x[i] = suggested_lower_[i] + region_.random().uniform() * suggested_width_[i];
        }
    }
    Sample sample = at(region_.inside(x));
    sample.is_generic = true;
    sample.spread = region_.info().diameter > 0 ? Vector(spread.cwiseMin(region_.info().diameter)) : spread;
    return sample;
}

std::vector<Sample> Oracle::survey() {
    constexpr Index most_entries = 200'000;
    constexpr int fewest = 8;
    const auto count = static_cast<int>(std::clamp<Index>(most_entries / n(), fewest, 700));
    std::vector<Sample> samples;
    std::vector<double> magnitudes;
    for (int k = 0; k < count && (k < fewest || !subject_.has_used(0.2)); ++k) {
        if (Sample sample = draw(k); sample.is_defined()) {
            magnitudes.push_back(sample.magnitude());
            samples.push_back(std::move(sample));
        }
    }
    if (samples.empty()) {
        fail("The objective has a finite value at none of the points tried. If its domain is small, give it a start "
             "there, or confine the check with --set.",
             {{"start", start_}});
    }
    std::sort(magnitudes.begin(), magnitudes.end());
    usual_magnitude_ = magnitudes[magnitudes.size() / 2];
    return samples;
}

} // namespace cli::check
