#include "common/cuts/aggregate_method.hpp"
#include "volume_run.hpp"

namespace {

struct Volume : bundle::AggregateMethod<Volume, bundle::VolumeRun> {
    static constexpr sg::About about{
        .name = "volume",
        .summary = "Cheap steps against a running average of subgradients, for Lagrangian duals of any size.",
        .details = "Each step leaves the best point, with a size that grows after success and shrinks after "
                   "failure, so no target value is needed. The same average of a dual's minimisers is a nearly "
                   "feasible primal solution. It tests convergence as `bundle` does, but usually stalls first.",
        .source =
            "Barahona and Anbil (2000), The volume algorithm: producing primal solutions with a subgradient "
            "method; the weights follow Bahiense, Maculan and Sagastizabal (2002), The volume algorithm revisited",
        .needs = SG_TRAIT_SUBGRADIENTS,
    };

    [[nodiscard]] std::unique_ptr<bundle::VolumeRun> make_run(sg::In x, double incumbent) const {
        return std::make_unique<bundle::VolumeRun>(*this, x, incumbent);
    }
};

} // namespace

SG_COMPONENT(Volume)
