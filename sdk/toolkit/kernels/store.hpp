#pragma once

#include "kernels.hpp"

#include <memory>

namespace sg::kernels {

/// Room for columns that each begin on a cache line. It starts unwritten, so columns never used cost no memory.
class Store {
public:
    Store() = default;
    Store(Index rows, Index capacity) : all_{nullptr, rows, (rows + line - 1) / line * line, capacity} {
        std::size_t bytes = static_cast<std::size_t>(all_.stride * capacity + line) * sizeof(double);
        memory_.reset(new double[bytes / sizeof(double)]);
        void* start = memory_.get();
        all_.data = static_cast<double*>(std::align(line * sizeof(double), sizeof(double), start, bytes));
    }

    [[nodiscard]] Index capacity() const { return all_.count; }
    [[nodiscard]] double* column(Index j) const { return all_.column(j); }
    [[nodiscard]] Columns first(Index count) const { return all_.slice(0, count); }

private:
    static constexpr Index line = 8;

    std::unique_ptr<double[]> memory_;
    Columns all_;
};

} // namespace sg::kernels
