#include <subgrad/subgrad.hpp>

namespace {

struct Auto : sg::Method {
    static constexpr sg::About about{
        .name = "auto",
        .summary = "The default: a method that needs no tuning.",
        .details = "Runs bfgs, whose test for convergence applies. The counter bfgs_iterations shows its share.",
    };
    double& iterations = counter("bfgs_iterations");
    std::unique_ptr<sg::InnerMethod> inner = nullptr;
    std::string reason = {};

    void setup() { inner = std::make_unique<sg::InnerMethod>(host(), "bfgs"); }
    void start(sg::In x) const { inner->start(x); }
    void finish() const { inner->finish(); }

    sg::Iteration iterate() {
        ++iterations;
        sg::Iteration done = inner->iterate();
        if (done.reason != nullptr) {
            reason = sg::concat(done.reason, " The method used was bfgs.");
            done.reason = reason.c_str();
        }
        return done;
    }
};

} // namespace

SG_COMPONENT(Auto)
