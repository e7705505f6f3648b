#pragma once

#include <subgrad/cpp/objective.hpp>
#include <subgrad/cpp/parts.hpp>

namespace mpi_sum {

/// One rank's term of the sum. Each failure is an sg::Error whose message starts with the rank.
class Share {
public:
    /// `pattern` is "NAME key=value ...", where {rank} stands for the rank and {ranks} for their number.
    Share(sg::Host host, std::string pattern, int rank, int ranks);

    /// What of the share's description may also hold for a sum.
    [[nodiscard]] const sg::ObjectiveInfo& info() const { return info_; }
    /// Throws SG_UNDEFINED where the share has no value.
    [[nodiscard]] double evaluate(sg::In x, sg::Out g);

    [[nodiscard]] bool has_parts() const { return static_cast<bool>(parts_reader()); }
    /// The parts are empty unless the latest evaluation gave a subgradient. Each restriction is given only once.
    [[nodiscard]] sg::Parts take_parts();

    [[nodiscard]] bool has_preconditioner() const { return preconditioner_ != nullptr; }
    [[nodiscard]] Eigen::MatrixXd preconditioner() const;

private:
    void describe();
    void expect_ok(sg_status status) const;
    [[noreturn]] void fail(sg_status status, std::string_view reason) const;
    [[nodiscard]] const sg_objective& functions() const;
    [[nodiscard]] sg::PartsReader parts_reader() const { return {*instance_, info_.dimension}; }

    sg::Host host_;
    int rank_;
    sg::Instance instance_;
    sg::ObjectiveInfo info_;
    const sg_preconditioner_ability* preconditioner_ = nullptr;
    bool has_subgradient_ = false;
    sg::Index restrictions_taken_ = 0;
};

} // namespace mpi_sum
