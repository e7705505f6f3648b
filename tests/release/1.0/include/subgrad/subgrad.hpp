// All that a plugin in C++20 needs. Start reading at <subgrad/cpp/component.hpp>.
#pragma once

#include <subgrad/cpp/export.hpp>
#include <subgrad/cpp/method.hpp>
#include <subgrad/cpp/objective.hpp>
#include <subgrad/cpp/observer.hpp>
#include <subgrad/cpp/projection.hpp>
#include <subgrad/cpp/reader.hpp>
#include <subgrad/cpp/set.hpp>
#include <subgrad/cpp/step.hpp>
