// All that a test needs. It is light to compile: neither Eigen nor JSON comes with it.
#pragma once

#include "support/checks.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/solve.hpp"

#include <doctest/doctest.h>
