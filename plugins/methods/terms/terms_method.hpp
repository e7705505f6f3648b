// What the methods that work on a problem's terms share.
#pragma once

#include <subgrad/cpp/terms.hpp>
#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/solvers/solve.hpp>

namespace terms_methods {

/// A method adds its description, and an `iterate` that hands its solver's outcome to `conclude`.
class TermsMethod : public sg::Method {
public:
    using Method::Method;
    static constexpr sg_traits handled_traits = SG_TRAIT_CONSTRAINTS;

    void setup();
    void start(sg::In x);
    void finish();

protected:
    [[nodiscard]] const sg::solvers::Model& model() const { return *model_; }
    [[nodiscard]] sg::solvers::Incumbent& incumbent() { return *incumbent_; }
    sg::Iteration conclude(sg::solvers::Outcome outcome);

private:
    [[nodiscard]] double value_near(sg::In x) const;
    [[nodiscard]] double value_in_set(sg::In x) const;
    void report();

    sg::Terms terms_;
    std::optional<sg::solvers::Model> model_;
    std::optional<sg::solvers::Incumbent> incumbent_;
    bool has_reported_ = false;
};

} // namespace terms_methods
