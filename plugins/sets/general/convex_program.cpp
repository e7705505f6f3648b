#include "convex_program.hpp"

#include <nlopt.h>

#include <stdexcept>

namespace general {
namespace {

/// The program as NLopt sees it: in the frame's variables, with each excess in units of its own depth.
struct Framed {
    const std::vector<Excess>& excesses;
    const sg::Vector& depths;
    const Frame& frame;
    sg::Vector costs;

    static double objective(unsigned n, const double* y, double* gradient, void* data) {
        const sg::Vector& costs = static_cast<Framed*>(data)->costs;
        if (gradient != nullptr) {
            sg::Map(gradient, n) = costs;
        }
        return costs.dot(sg::ConstMap(y, n));
    }

    static void inequalities(unsigned m, double* values, unsigned n, const double* y, double* gradients, void* data) {
        const Framed& self = *static_cast<Framed*>(data);
        const sg::Vector x = self.frame.origin + self.frame.unit.cwiseProduct(sg::ConstMap(y, n));
        for (std::size_t i = 0; i < m; ++i) {
            sg::Map gradient(gradients != nullptr ? gradients + i * n : nullptr, gradients != nullptr ? n : 0);
            const double depth = self.depths[static_cast<sg::Index>(i)];
            values[i] = self.excesses[i](x, gradient) / depth;
            if (!std::isfinite(values[i])) {
                constexpr double far_outside = 1e10;
                values[i] = far_outside;
                gradient.setZero();
            } else if (gradients != nullptr) {
                gradient.array() *= self.frame.unit.array() / depth;
            }
        }
    }
};

} // namespace

ConvexProgram::ConvexProgram(sg::Host host, std::vector<Excess> excesses, const Bounds& box, sg::Vector interior)
    : host_(host),
      excesses_(std::move(excesses)), slice_{std::move(interior),
                                             Eigen::MatrixXd::Identity(box.lower.size(), box.lower.size()), box},
      frame_(Frame::around(box)), depths_(excesses_.size()), last_answer_(slice_.interior), outer_(slice_.box, frame_) {
    for (sg::Index i = 0; i < depths_.size(); ++i) {
        depths_[i] = -value_of(excesses_[i], slice_.interior);
    }
}

sg::Vector ConvexProgram::propose(sg::In direction, sg::In start) {
    const auto n = static_cast<unsigned>(direction.size());
    const auto m = static_cast<unsigned>(excesses_.size());
    Framed framed{excesses_, depths_, frame_, direction.cwiseProduct(frame_.unit).stableNormalized()};
    const auto in_frame = [this](sg::In x) -> sg::Vector { return (x - frame_.origin).cwiseQuotient(frame_.unit); };
    const std::unique_ptr<nlopt_opt_s, decltype(&nlopt_destroy)> solver(nlopt_create(NLOPT_LD_SLSQP, n), nlopt_destroy);
    nlopt_set_min_objective(solver.get(), Framed::objective, &framed);
    nlopt_add_inequality_mconstraint(solver.get(), m, Framed::inequalities, &framed,
                                     sg::Vector::Constant(m, 1e-12).eval().data());
    nlopt_set_lower_bounds(solver.get(), in_frame(slice_.box.lower).data());
    nlopt_set_upper_bounds(solver.get(), in_frame(slice_.box.upper).data());
    nlopt_set_xtol_abs1(solver.get(), 1e-13);
    nlopt_set_maxeval(solver.get(), static_cast<int>(100 + 5 * n));
    sg::Vector y = in_frame(start);
    double value = 0;
    // Its status does not matter: the answer is checked either way.
    nlopt_optimize(solver.get(), y.data(), &value);
    return y.allFinite()
               ? pull_inside(excesses_, slice_.interior, slice_.box.clamp(frame_.origin + frame_.unit.cwiseProduct(y)))
               : sg::Vector(start);
}

std::optional<sg::Vector> ConvexProgram::propose_by_projection(sg::In direction) const {
    // Seen from this far, the nearest point is the minimiser of a direction that is tilted by 1e-10.
    const sg::Vector afar = slice_.interior - 1e10 * frame_.unit.norm() * direction.stableNormalized();
    const std::optional<sg::Vector> nearest = project_smoothly(excesses_, slice_, afar);
    if (!nearest || *nearest != slice_.box.clamp(*nearest)) {
        return std::nullopt;
    }
    return pull_inside(excesses_, slice_.interior, *nearest);
}

void ConvexProgram::cut_at(sg::In x) {
    constexpr double nearly_active = 1e-3;
    for (sg::Index i = 0; i < depths_.size(); ++i) {
        Row tangent{sg::Vector(x.size())};
        const double value = excesses_[i](x, tangent.coefficients);
        const bool is_steep = tangent.coefficients.cwiseAbs().dot(frame_.unit) * nearly_active > -value;
        if ((value > -nearly_active * depths_[i] || is_steep) && tangent.coefficients.allFinite()) {
            tangent.upper = tangent.coefficients.dot(x) - value;
            outer_.add(tangent);
        }
    }
}

ConvexProgram::Attempt ConvexProgram::attempt(sg::In direction) {
    // A tangent's tilt opens the gap in proportion, but costs a smooth answer only its square.
    constexpr double confirming_gap = 1e-7;
    constexpr double closed_gap = 1e-10;
    const sg::Index n = direction.size();
    const double range = direction.cwiseAbs().dot(frame_.unit);
    if (range == 0) {
        return {slice_.interior, true};
    }
    if (outer_.rows() > 20 * n + 2 * depths_.size()) {
        outer_.drop_slack_rows(1);
    }
    const std::optional<sg::Vector> projected = propose_by_projection(direction);
    sg::Vector best = projected ? *projected : propose(direction, last_answer_);
    cut_at(best);
    sg::Vector vertex(n);
    double gap = sg::infinity;
    for (sg::Index round = 0; round < 200 + 50 * n; ++round) {
        host_.check_stop();
        if (outer_.minimise(direction, vertex) != LinearProgram::Outcome::optimal) {
            break;
        }
        const sg::Vector boundary = pull_inside(excesses_, slice_.interior, vertex);
        best = direction.dot(boundary - best) < 0 ? boundary : best;
        gap = direction.dot(best - vertex) / range;
        if (gap <= (round == 0 ? confirming_gap : closed_gap)) {
            break;
        }
        cut_at(boundary);
        if (round < 3 || round % 10 == 0) {
            const sg::Vector again = propose(direction, (best + boundary) / 2);
            best = direction.dot(again - best) < 0 ? again : best;
            cut_at(again);
        }
    }
    last_answer_ = best;
    return {best, gap <= confirming_gap};
}

sg::Vector ConvexProgram::minimise(sg::In direction) {
    Attempt found = attempt(direction);
    if (!found.is_confirmed) {
        throw std::runtime_error("a linear minimisation over the set could not be confirmed. The constraints must be "
                                 "convex, and should be smooth");
    }
    return std::move(found.point);
}

} // namespace general
