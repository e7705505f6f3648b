#include "acme.h"

#include <subgrad/subgrad.hpp>

/// 7 + (x1 - 1)^2 + 100 (x2 + 2)^2
struct Bowl : sg::Objective {
    static constexpr sg::About about{.name = "acme-bowl", .summary = "A quadratic that knows its curvature."};
    bool is_secretive = boolean("secretive", false, "Whether asking for the curvature fails.");
    sg::Vector weights = Eigen::Vector2d(1, 100);

    static sg::ObjectiveInfo info() { return {.dimension = 2, .convex = true}; }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        const sg::Vector offset = x - Eigen::Vector2d(1, -2);
        if (g.size() > 0) {
            g = 2 * weights.cwiseProduct(offset);
        }
        return 7 + weights.dot(offset.cwiseAbs2());
    }

    static const void* ability(std::string_view id) {
        static constexpr acme_curvature table{sizeof(acme_curvature), [](void* self, std::int64_t n, double* diagonal) {
                                                  return sg::call<Bowl>(self, [&](const Bowl& bowl) {
                                                      if (bowl.is_secretive) {
                                                          throw std::runtime_error("that is a secret");
                                                      }
                                                      sg::Map(diagonal, n) = 2 * bowl.weights;
                                                  });
                                              }};
        return id == ACME_CURVATURE ? &table : nullptr;
    }
};

SG_COMPONENT(Bowl)
