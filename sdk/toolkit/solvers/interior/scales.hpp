// The natural sizes in a programme. They change with its units, so that the solvers' paths do not.
#pragma once

#include "../model/programme.hpp"

namespace sg::solvers {

/// All are positive.
struct Scales {
    /// As they appear from z, which has these residuals.
    Scales(const Programme& programme, In z, In residuals);

    Vector variable_slopes; ///< of the terms in each entry of a subgradient
    Vector row_slopes;      ///< of each row's slope; for a demand, a guess at its multiplier
    double summand = 1;     ///< the mean size of a summand, which a few huge ones do not set
    double total = 1;       ///< that times their number

private:
    void estimate_slopes(const Programme& programme, In z, In residuals);
    void estimate_values(const Programme& programme, In z, In residuals);
};

} // namespace sg::solvers
