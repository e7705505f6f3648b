#include "units.hpp"

#include <cmath>

namespace general {

sg::Vector units_near(sg::In sizes) {
    constexpr double alike = 64; // a ratio that costs a projection few digits
    const sg::Vector units =
        sizes.unaryExpr([](double size) { return std::isnormal(size) ? std::ldexp(1.0, std::ilogb(size)) : 1.0; });
    return units.maxCoeff() > alike * units.minCoeff() ? units : sg::Vector::Ones(units.size());
}

sg::Vector equilibrated(const std::vector<Row>& rows, sg::In sizes) {
    constexpr int most_sweeps = 200;
    constexpr double settled = 0.01; // of a binary digit
    struct Entry {
        sg::Index variable;
        double logarithm;
    };
    std::vector<std::vector<Entry>> entries(rows.size());
    sg::Vector counts = sg::Vector::Zero(sizes.size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (sg::Index j = 0; j < sizes.size(); ++j) {
            if (std::isnormal(rows[i].coefficients[j])) {
                entries[i].push_back({j, std::log2(std::abs(rows[i].coefficients[j]))});
                ++counts[j];
            }
        }
    }
    sg::Vector exponents = sizes.unaryExpr([](double size) { return std::log2(size); });
    for (int sweep = 0; sweep < most_sweeps; ++sweep) {
        sg::Vector change = sg::Vector::Zero(sizes.size());
        for (const std::vector<Entry>& row : entries) {
            double mean = 0;
            for (const auto& [j, logarithm] : row) {
                mean += (logarithm + exponents[j]) / static_cast<double>(row.size());
            }
            for (const auto& [j, logarithm] : row) {
                change[j] += (mean - logarithm - exponents[j]) / counts[j];
            }
        }
        exponents += change;
        if (change.lpNorm<Eigen::Infinity>() <= settled) {
            break;
        }
    }
    return exponents.unaryExpr([](double exponent) { return std::exp2(exponent); });
}

} // namespace general
