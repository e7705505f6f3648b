#pragma once

#include "common/formula/kernels.hpp"
#include "common/formula/program.hpp"

#include <subgrad/cpp/host.hpp>

#include <span>

namespace formula {

/// Evaluates a node with rows. It takes a block of rows through all operations, forwards and then backwards for the
/// slopes, so that they stay in the cache. The rows are split by their number alone and the parts added up in order, so
/// the result is the same on any number of threads.
class Loop {
public:
    struct Point {
        sg::ConstMap x;
        std::span<const double> values; ///< of the nodes without rows
        sg::Host host;                  ///< for its threads; may be null
    };

    Loop(const Program& program, NodeId output);

    /// The sum, maximum or minimum of the rows, or NaN where one is undefined.
    double reduce(Operation reduction, const Point& point, bool with_slopes);
    /// After a NaN. Nothing where each row had a value, but their sum has none.
    [[nodiscard]] const std::optional<Fault>& fault() const { return fault_; }
    /// Adds `weight` times the slopes of the latest reduction, to the adjoints of the nodes without rows and to g.
    void add_slopes(double weight, std::span<double> adjoints, sg::Out g) const;

    /// Writes the rows of a node that depends on no variable, or finds the first that is not finite.
    std::optional<Fault> tabulate(std::span<double> rows) const;

private:
    /// Registers hold the scalars, the columns, the gathers and the results of the steps, in that order.
    using Register = sg::Index;
    struct Scalar {
        NodeId node;
        std::optional<double> constant;
    };
    struct Step {
        Kernel kernel; ///< with no backward loop for an operand that is known
        Register a;
        Register b;
        Position position;
    };
    /// A column for each register, and a row for each row of a block.
    struct Block {
        Eigen::ArrayXXd values;
        Eigen::ArrayXXd adjoints;
    };
    struct Part {
        double value = 0;
        sg::Index row = 0; ///< where the maximum or minimum is
        sg::Vector scalar_slopes = {};
        std::optional<Fault> fault = {};
    };

    [[nodiscard]] Register first_gather() const { return std::ssize(scalars_) + std::ssize(columns_); }
    [[nodiscard]] Register first_result() const { return first_gather() + std::ssize(gathers_); }

    [[nodiscard]] Block new_block(const Point& point, sg::Index rows, bool with_slopes) const;
    void forward(Block& block, const Point& point, sg::Index first, sg::Index rows) const;
    void backward(Block& block, sg::Index first, sg::Index rows);
    /// The first step that gave NaN in this row of the block, or an infinity where the row's result is not NaN.
    [[nodiscard]] Fault fault_in(const Block& block, sg::Index first, sg::Index row) const;
    Part reduce_part(Operation reduction, const Point& point, sg::Index first, sg::Index end, bool with_slopes);

    Rows rows_;
    std::vector<Scalar> scalars_;
    std::vector<Column> columns_;
    std::vector<Gather> gathers_;
    std::vector<Step> steps_;

    std::optional<Fault> fault_;
    sg::Vector scalar_slopes_;
    /// For each gather, the slopes of the rows from `first_sloped_row_` on: all for a sum, and one for a maximum.
    Eigen::ArrayXXd gather_slopes_;
    sg::Index first_sloped_row_ = 0;
};

} // namespace formula
