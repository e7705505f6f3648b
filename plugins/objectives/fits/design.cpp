#include "design.hpp"

#include <algorithm>

namespace fits {

std::vector<std::string> Design::names() const {
    std::vector<std::string> names = dataset_.names;
    if (intercept_) {
        const bool taken = std::find(names.begin(), names.end(), "intercept") != names.end();
        names.insert(names.begin(), taken ? "(intercept)" : "intercept");
    }
    return names;
}

double Design::total_row_length() const {
    double total = 0;
    for (sg::Index i = 0; i < dataset_.rows; ++i) {
        total += dataset_.weight(i) * std::sqrt(dataset_.features().row(i).squaredNorm() + (intercept_ ? 1 : 0));
    }
    return total;
}

void Design::predict(Rows rows, sg::In x, sg::Out predictions) const {
    predictions.setConstant(intercept_ ? x[0] : 0);
    predictions.noalias() += features(rows) * x.tail(dataset_.columns());
}

void Design::add_rows(Rows rows, sg::In slopes, sg::Out g) const {
    if (intercept_) {
        g[0] += slopes.sum();
    }
    g.tail(dataset_.columns()).noalias() += features(rows).transpose() * slopes;
}

} // namespace fits
