// Publications that several step rules come from.
#pragma once

namespace sources {

inline constexpr const char* classic_steps =
    "Ferreira, Grapiglia, Santos and Souza (2022), A subgradient method with non-monotone line search, Table 1";

} // namespace sources
