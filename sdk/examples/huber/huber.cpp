// A fit of a table. The toolkit's Source supplies data=, columns=, ignore= and weights=.
#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/data/dataset.hpp>

struct Huber : sg::Objective {
    static constexpr sg::About about{.name = "huber", .summary = "A linear fit with Huber's loss."};
    sg::data::Source source{*this};
    std::string response = text("response", sg::required, "The column to fit.");
    double delta = real("delta", 1, "(0, inf)", "The residual beyond which the loss is linear.");
    sg::data::Dataset data = {};

    void setup() { data = source.read_with_response(response); }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        std::vector<std::string> names = data.names;
        names.insert(names.begin(), "intercept");
        return {.dimension = std::ssize(names), .convex = true, .names = names};
    }

    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        const sg::Vector residuals = (data.times(x.tail(data.columns())) - data.response).array() + x[0];
        const sg::Vector clipped = residuals.cwiseMax(-delta).cwiseMin(delta);
        const sg::Vector slopes = data.weighted(clipped);
        if (g.size() > 0) {
            g << slopes.sum(), data.transposed_times(slopes);
        }
        return slopes.dot(residuals - clipped / 2);
    }
};

SG_COMPONENT(Huber)
