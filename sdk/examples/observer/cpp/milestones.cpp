// An observer: it notes the best value after 1, 10, 100, ... iterations, and counts the new best points.
#include <subgrad/subgrad.hpp>

struct MyObserver : sg::Observer {
    static constexpr sg::About about{.name = "milestones", .summary = "Notes the best value at growing intervals."};
    std::int64_t factor = integer("factor", 10, "[2, 1000]", "The ratio of one noted iteration to the last.");
    double& improvements = counter("improvements"); // It appears in the result.
    std::int64_t next = 1;

    void record(const sg_record& record) {
        if (record.iteration == next) {
            host().note("After iteration ", record.iteration, " the best value is ", record.best_value, ".");
            next *= factor;
        }
    }

    void improved(const sg_record& /*record*/) { ++improvements; }
};

SG_COMPONENT(MyObserver)
