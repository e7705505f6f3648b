#include "volume_run.hpp"

namespace {

struct Volume : sg::Method {
    static constexpr sg::About about{
        .name = "volume",
        .summary = "Cheap steps against a running average of subgradients, for Lagrangian duals of any size.",
        .details = "Each step leaves the best point, with a size that grows after success and shrinks after "
                   "failure, so no target value is needed. The same average of a dual's minimisers is a nearly "
                   "feasible primal solution. It judges convergence as `bundle` does, but usually stalls first.",
        .source =
            "Barahona and Anbil (2000), The volume algorithm: producing primal solutions with a subgradient "
            "method; the weights follow Bahiense, Maculan and Sagastizabal (2002), The volume algorithm revisited",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };
    static constexpr std::uint64_t flags = SG_METHOD_AVERAGES_PRIMAL;

    std::unique_ptr<bundle::VolumeRun> run = nullptr;

    void start(sg::In x) { run = std::make_unique<bundle::VolumeRun>(problem(), x); }
    sg::Iteration iterate() { return run->iterate(); }
    void finish() {
        if (run && problem().primal_length() > 0) {
            problem().report_primal(run->primal());
        }
    }
};

} // namespace

SG_COMPONENT(Volume)
