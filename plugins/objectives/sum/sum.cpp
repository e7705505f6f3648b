#include <subgrad/subgrad.hpp>
#include <subgrad/sum.h>
#include <subgrad/toolkit/sum/sum.hpp>

namespace {

class RunSum : public sg::sum::Sum {
public:
    static constexpr sg::About about{
        .name = "sum",
        .summary = "The objective and those that --plus adds to it, each times its weight.",
        .details =
            "A run with --plus NAME [key=value ...] [--times W] uses it by itself. Variables match by name, or by "
            "position where one side has only default names and the counts agree. The sum has the sense of the "
            "first summand, and keeps convexity, domain, preconditioner, terms and parts as far as the summands "
            "allow.",
        .required_minor = 1,
    };
    using Sum::Sum;

    void setup() {
        for (const double weight : weights_) {
            add(host().create(SG_SUMMAND, "next"), weight);
        }
    }

private:
    sg::Vector weights_ =
        numbers("times", sg::required, nullptr,
                "The summands' weights. To make a sum, name its first objective and add the others with --plus.");
};

} // namespace

SG_COMPONENT(RunSum)
