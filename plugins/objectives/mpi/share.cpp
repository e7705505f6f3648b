#include "share.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>
#include <bit>

namespace mpi_sum {
namespace {

/// The host checks only the sum, so a share's outputs start as a NaN that no arithmetic produces.
constexpr std::uint64_t blank_bits = 0x7FF8B1A2C0000001U;

bool is_blank(double number) {
    return std::bit_cast<std::uint64_t>(number) == blank_bits;
}

std::string filled_in(std::string pattern, std::string_view placeholder, int number) {
    for (auto at = pattern.find(placeholder); at != std::string::npos; at = pattern.find(placeholder, at)) {
        pattern.replace(at, placeholder.size(), sg::concat(number));
    }
    return pattern;
}

sg::Vector copy_or_empty(const double* numbers, sg::Index n) {
    return sg::ConstMap(numbers, numbers != nullptr ? n : 0);
}

std::vector<sg_argument> arguments_of(const sg_choice& choice) {
    std::vector<sg_argument> arguments;
    for (std::int64_t i = 0; i < choice.argument_count; ++i) {
        const char* const entry = reinterpret_cast<const char*>(choice.arguments) + i * choice.arguments->size;
        arguments.emplace_back(*reinterpret_cast<const sg_argument*>(entry)).size = sizeof(sg_argument);
    }
    return arguments;
}

} // namespace

Share::Share(sg::Host host, std::string pattern, int rank, int ranks) : host_(host), rank_(rank) {
    if (sg::concat(sg::text::trim(pattern), ' ').starts_with("mpi-sum ")) {
        fail(SG_INVALID, "of= must name an objective other than mpi-sum");
    }
    try {
        instance_ =
            host.create(SG_KIND_OBJECTIVE, filled_in(filled_in(std::move(pattern), "{rank}", rank), "{ranks}", ranks));
    } catch (const sg::Error& error) {
        expect_ok(error.status());
    }
    describe();
    if (const auto ability = instance_->component->ability; ability != nullptr) {
        preconditioner_ =
            static_cast<const sg_preconditioner_ability*>(ability(instance_->self, SG_ABILITY_PRECONDITIONER));
    }
}

void Share::describe() {
    auto given = sg::sized<sg_objective_info>();
    expect_ok(functions().describe(instance_->self, &given));
    const sg::Index n = given.dimension;
    if (n <= 0 || (given.names != nullptr && std::count(given.names, given.names + n, nullptr) != 0)) {
        fail(SG_FAILED, "its objective needs at least one variable, and a name for each or for none");
    }
    info_ = {.dimension = n,
             .convex = (given.flags & SG_OBJECTIVE_CONVEX) != 0,
             .maximise = (given.flags & SG_OBJECTIVE_MAXIMISE) != 0,
             .values_only = (given.flags & SG_OBJECTIVE_VALUES_ONLY) != 0,
             .start = copy_or_empty(given.start, n),
             .suggested_lower = copy_or_empty(given.suggested_lower, n),
             .suggested_upper = copy_or_empty(given.suggested_upper, n),
             .lipschitz = given.lipschitz,
             .strong_convexity = given.strong_convexity,
             .assumption = given.assumption != nullptr ? given.assumption : ""};
    if (given.names != nullptr) {
        info_.names.assign(given.names, given.names + n);
    }
    if (given.domain != nullptr && given.domain->text != nullptr) {
        info_.domain = given.domain->text;
        info_.domain_arguments = arguments_of(*given.domain);
    }
}

double Share::evaluate(sg::In x, sg::Out g) {
    has_subgradient_ = false;
    auto value = std::bit_cast<double>(blank_bits);
    g.setConstant(value);
    expect_ok(functions().evaluate(instance_->self, x.size(), x.data(), &value, g.size() != 0 ? g.data() : nullptr));
    if (is_blank(value) || (std::isfinite(value) && std::any_of(g.begin(), g.end(), is_blank))) {
        fail(SG_FAILED, sg::concat("objective '", instance_->component->name, "' returned OK without writing ",
                                   is_blank(value) ? "its value" : "all of its subgradient"));
    }
    if (std::isnan(value)) {
        fail(SG_UNDEFINED, "its objective gave the value NaN");
    }
    has_subgradient_ = g.size() != 0 && std::isfinite(value);
    return value;
}

sg::Parts Share::take_parts() {
    try {
        const sg::PartsReader reader = parts_reader();
        const sg_parts_info info = reader.info();
        sg::Parts parts{.work = info.work};
        for (sg::Index k = 0; k < info.count; ++k) {
            parts.latest.push_back(has_subgradient_ ? reader.part(k) : sg::Part());
        }
        for (; restrictions_taken_ < info.restrictions; ++restrictions_taken_) {
            parts.restrictions.push_back(reader.restriction(restrictions_taken_));
        }
        return parts;
    } catch (const sg::Error& error) {
        fail(error.status(), *error.what() != '\0' ? error.what() : host_.last_failure());
    }
}

Eigen::MatrixXd Share::preconditioner() const {
    const sg::Index n = info_.dimension;
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Constant(n, n, sg::undefined);
    for (sg::Index j = 0; j < n; ++j) {
        const sg::Vector unit = sg::Vector::Unit(n, j);
        expect_ok(preconditioner_->apply(instance_->self, n, unit.data(), matrix.col(j).data()));
    }
    if (!matrix.allFinite()) {
        fail(SG_FAILED, "its objective's preconditioner is not finite");
    }
    return matrix;
}

void Share::expect_ok(sg_status status) const {
    if (status == SG_STOP) {
        host_.check_stop();
    }
    if (status != SG_OK) {
        const std::string reason = host_.last_failure();
        fail(status, reason.empty() ? sg::concat("its objective gave the status ", status) : reason);
    }
}

void Share::fail(sg_status status, std::string_view reason) const {
    throw sg::Error(status, sg::concat("rank ", rank_, ": ", reason));
}

const sg_objective& Share::functions() const {
    return *static_cast<const sg_objective*>(instance_->component->functions);
}

} // namespace mpi_sum
