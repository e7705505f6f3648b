// Publications that several step rules come from.
#pragma once

namespace sources {

inline constexpr const char* classic_steps =
    "Ferreira, Grapiglia, Santos and Souza (2022), A subgradient method with non-monotone line search, Table 1";

inline constexpr const char* inexact_projections =
    "Aguiar, Ferreira and Prudente (2021), Subgradient method with feasible inexact projections for constrained convex "
    "optimization problems, section 3 and Algorithm 2";

} // namespace sources
