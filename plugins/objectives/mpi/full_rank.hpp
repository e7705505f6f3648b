#pragma once

#include <Eigen/Core>

namespace mpi_sum {

/// A share's preconditioner may lack a direction along which that share is flat but the sum is not, and a method would
/// then never move that way. This replaces each dependent column with a coordinate direction that was out of reach.
Eigen::MatrixXd with_full_rank(Eigen::MatrixXd preconditioner);

} // namespace mpi_sum
