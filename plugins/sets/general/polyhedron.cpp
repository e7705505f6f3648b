#include "polyhedron.hpp"

#include <algorithm>
#include <stdexcept>

namespace general {
namespace {

/// What rounding may do to a constraint, relative to the size of its terms.
constexpr double face_rounding = 1e-14;

/// Turns each row that has one variable into a bound, which solutions then meet exactly.
void absorb_bounds(std::vector<Row>& rows, Bounds& bounds) {
    std::erase_if(rows, [&](const Row& row) {
        const auto terms = (row.coefficients.array() != 0).count();
        if (terms == 0 && (row.lower > 0 || row.upper < 0)) {
            refuse_empty();
        }
        if (terms == 1) {
            sg::Index j = 0;
            row.coefficients.cwiseAbs().maxCoeff(&j);
            const double factor = row.coefficients[j];
            bounds.lower[j] = std::max(bounds.lower[j], (factor > 0 ? row.lower : row.upper) / factor + 0.0);
            bounds.upper[j] = std::min(bounds.upper[j], (factor > 0 ? row.upper : row.lower) / factor + 0.0);
        }
        return terms <= 1;
    });
    if ((bounds.lower.array() > bounds.upper.array()).any()) {
        refuse_empty();
    }
}

/// Before the set is known: the median of the distances at which the constraints cross each axis.
Frame first_frame(const std::vector<Row>& rows, const Bounds& bounds) {
    const sg::Index n = bounds.lower.size();
    Frame frame{sg::Vector::Zero(n), sg::Vector::Zero(n)};
    for (sg::Index j = 0; j < n; ++j) {
        std::vector<double> crossings = {std::abs(bounds.lower[j]), std::abs(bounds.upper[j])};
        for (const Row& row : rows) {
            crossings.push_back(std::abs((std::isfinite(row.upper) ? row.upper : row.lower) / row.coefficients[j]));
        }
        std::erase_if(crossings, [](double crossing) { return !std::isnormal(crossing); });
        std::sort(crossings.begin(), crossings.end());
        frame.unit[j] = crossings.empty() ? 0 : crossings[(crossings.size() - 1) / 2];
    }
    frame.unit = (frame.unit.array() > 0).select(frame.unit, frame.unit.maxCoeff() > 0 ? frame.unit.maxCoeff() : 1.0);
    return frame;
}

} // namespace

Polyhedron::Polyhedron(sg::Host host, std::vector<Row> rows, Bounds bounds) : bounds_(std::move(bounds)) {
    absorb_bounds(rows, bounds_);
    load(rows, first_frame(rows, bounds_));
    sg::Vector any(bounds_.lower.size());
    if (program_->minimise(sg::Vector::Zero(any.size()), any) != LinearProgram::Outcome::optimal) {
        refuse_empty();
    }
    const auto extreme = [this](sg::In direction, sg::Out point) {
        return program_->minimise(direction, point) == LinearProgram::Outcome::optimal;
    };
    // The second pass has the accuracy of the set's own frame.
    load(rows, Frame::around(survey(host, extreme).box));
    survey_ = survey(host, extreme);
    bound_sizes_ = survey_.box.reach().cwiseMax(std::numeric_limits<double>::min());
    list_faces(rows);
    centred_faces_ = faces_around(survey_.centre);
    row_violation_.emplace(std::move(rows), survey_.box);
}

void Polyhedron::load(const std::vector<Row>& rows, Frame frame) {
    program_.emplace(bounds_, std::move(frame));
    for (const Row& row : rows) {
        program_->add(row);
    }
}

double Polyhedron::violation(sg::In x) {
    return std::max((*row_violation_)(x), (x - bounds_.clamp(x)).cwiseAbs().cwiseQuotient(bound_sizes_).maxCoeff());
}

void Polyhedron::list_faces(const std::vector<Row>& rows) {
    const auto add = [this](const sg::Vector& normal, double limit) {
        // A flat set is given a little thickness, or rounding could make opposite faces contradict each other.
        const double least = normal.dot(survey_.centre) + face_rounding * normal.cwiseAbs().dot(bound_sizes_);
        if (std::isfinite(limit)) {
            faces_.push_back({.coefficients = normal, .upper = std::max(limit, least)});
        }
    };
    for (const Row& row : rows) {
        add(row.coefficients, row.upper);
        add(-row.coefficients, -row.lower);
    }
    const sg::Index n = bound_sizes_.size();
    for (sg::Index j = 0; j < n; ++j) {
        add(sg::Vector::Unit(n, j), bounds_.upper[j]);
        add(-sg::Vector::Unit(n, j), -bounds_.lower[j]);
    }
}

HalfSpaces Polyhedron::faces_around(sg::In origin) const {
    HalfSpaces faces(origin.size(), bound_sizes_.maxCoeff());
    for (const Row& face : faces_) {
        faces.add(face.coefficients, face.upper - face.coefficients.dot(origin));
    }
    return faces;
}

sg::Vector Polyhedron::snap(sg::In x) const {
    sg::Vector snapped = x;
    for (sg::Index j = 0; j < x.size(); ++j) {
        if (x[j] - bounds_.lower[j] <= face_rounding * bound_sizes_[j]) {
            snapped[j] = bounds_.lower[j];
        } else if (bounds_.upper[j] - x[j] <= face_rounding * bound_sizes_[j]) {
            snapped[j] = bounds_.upper[j];
        }
    }
    return snapped;
}

void Polyhedron::project(sg::In v, sg::Out nearest) {
    // The nearest point within the bounds alone may already meet the rows.
    if (const sg::Vector clamped = bounds_.clamp(v); (*row_violation_)(clamped) <= 2 * face_rounding) {
        nearest = clamped;
        return;
    }
    const sg::Vector target = within_sight(v, survey_.centre, bound_sizes_.maxCoeff()) - survey_.centre;
    const auto is_accurate = [this](sg::In x) { return x.allFinite() && violation(x) <= 100 * face_rounding; };
    sg::Vector x = survey_.centre + centred_faces_->nearest(target);
    if (!is_accurate(x)) {
        centred_faces_ = faces_around(survey_.centre);
        x = survey_.centre + centred_faces_->nearest(target);
    }
    // A variable far smaller than the others drowns in their rounding, but not in that of a short correction.
    for (int corrections = 0; corrections < 3 && !is_accurate(x); ++corrections) {
        x += faces_around(x).nearest(sg::Vector::Zero(x.size()));
    }
    nearest = snap(x);
    if (!nearest.allFinite() || violation(nearest) > Survey::tolerance) {
        throw std::runtime_error(
            "a projection missed the set, whose constraints are too close to contradicting each other");
    }
}

void Polyhedron::lmo(sg::In direction, sg::Out minimiser) {
    if (program_->minimise(direction, minimiser) != LinearProgram::Outcome::optimal) {
        throw std::runtime_error("CLP lost the set, whose constraints are too close to contradicting each other");
    }
}

} // namespace general
