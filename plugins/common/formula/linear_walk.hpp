#pragma once

#include "common/formula/program.hpp"
#include <subgrad/toolkit/terms/builder.hpp>

#include <functional>
#include <map>

namespace formula {

/// Thrown where a formula turns out to have no terms.
struct HasNoTerms : std::exception {};

/// A multiple of one row of a node.
struct Summand {
    NodeId node = 0;
    std::uint32_t row = 0; ///< 0 for a node without rows
    double weight = 1;
};

/// Takes expressions apart into an affine function and summands that are not affine.
class LinearWalk {
public:
    /// Shared definitions can make a walk exponentially long, so all together get `most_steps`.
    LinearWalk(const Program& program, double most_steps) : program_(program), steps_left_(most_steps) {}

    /// Gives the affine part, and calls `visit` with each other summand. That may start further walks.
    sg::terms::Row split(Summand whole, const std::function<void(Summand)>& visit);

    [[nodiscard]] const Node& node_of(Summand summand) const { return program_.nodes[summand.node]; }
    /// `weight` times the node `id`, in the row of `parent`.
    [[nodiscard]] Summand operand(Summand parent, NodeId id, double weight) const {
        return {id, program_.nodes[id].rows.exist() ? parent.row : 0, weight};
    }
    void count_step();

private:
    double known_value(NodeId id, std::uint32_t row);
    /// Queues the operands of a linear operation, and gives false for any other.
    bool descend(Summand summand);

    const Program& program_;
    double steps_left_;
    std::vector<Summand> pending_;
    std::map<NodeId, std::vector<double>> tabulated_; ///< known nodes that the program keeps no column for
};

} // namespace formula
