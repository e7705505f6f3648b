#pragma once

#include "common/formula/loop.hpp"

namespace formula {

/// Evaluates the last node of a program, and differentiates it in reverse mode.
class Tape {
public:
    explicit Tape(Program program);

    /// Lets long loops use the host's threads.
    void use_threads_of(sg::Host host) { host_ = host; }

    /// NaN outside the domain.
    double evaluate(sg::In x);
    /// At the point of the latest evaluation, which must have had a value.
    void subgradient(sg::Out g);
    /// Both in one pass over the rows. g may be empty, and is not written where the value is NaN.
    double evaluate(sg::In x, sg::Out g);

    /// Where the latest evaluation left the domain.
    [[nodiscard]] const Fault& fault() const { return fault_; }
    [[nodiscard]] Position undefined_at() const { return fault_.position; }
    [[nodiscard]] const Program& program() const { return program_; }
    [[nodiscard]] const Shape& shape() const { return program_.nodes.back().shape; }
    /// The shape on the box between two points, where more can be proven: 1/x is convex for x >= 1.
    [[nodiscard]] Shape shape_within(sg::In lower, sg::In upper) const;

private:
    struct Instruction {
        Operation operation;
        NodeId a;
        NodeId b; ///< for a reduction, its loop
        NodeId result;
    };
    struct Input {
        NodeId node;
        sg::Index variable;
    };

    double forward(sg::In x, bool with_slopes);
    void backward(sg::Out g);

    Program program_;
    sg::Host host_;
    std::vector<Input> inputs_;
    std::vector<Instruction> instructions_; ///< for the nodes without rows
    std::vector<Loop> loops_;
    std::vector<double> values_; ///< by node
    std::vector<double> adjoints_;
    sg::Vector latest_x_; ///< only where there are loops, which need it again for their slopes
    Fault fault_;
};

} // namespace formula
