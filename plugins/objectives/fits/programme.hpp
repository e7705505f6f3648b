// The small linear or quadratic programme at the heart of a proof.
#pragma once

#include <subgrad/cpp/host.hpp>

namespace fits {

/// Minimise cost'z + z' curvature z / 2 + the sum over i of max(0, heights[i] + normals.col(i)'z).
/// There must be a minimum, and the variables should have like scales.
struct Programme {
    sg::Vector cost;
    Eigen::MatrixXd curvature;
    Eigen::MatrixXd normals;
    sg::Vector heights;
    double scale = 0; ///< of the values that matter; positive
};

struct Solution {
    sg::Vector z;
    sg::Vector shares;           ///< the dual point: each term's slope, from 0 to 1
    double error = sg::infinity; ///< the larger of the relative gap and the relative dual infeasibility
};

/// Mehrotra's predictor-corrector method, with the finite termination of Mehrotra and Ye (1993): near the end each
/// iterate is projected on the face that it points to. Gives the most accurate point seen.
Solution solve(const Programme& programme, sg::Host host);

} // namespace fits
