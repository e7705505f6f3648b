// Components that would never end, or that do nothing.
#include <subgrad/subgrad.hpp>

struct Endless : sg::Objective {
    static constexpr sg::About about{.name = "endless", .summary = "|x - 1|, with endless work at some point."};
    std::string file = input_file("data", "", "A file that each evaluation after the first reads to its end.");
    bool is_slow = boolean("slow-setup", false, "Whether the set-up never ends.");
    const sg_input* input = nullptr;
    int evaluations = 0;

    void setup() {
        while (is_slow) {
            host().check_stop();
        }
        input = file.empty() ? nullptr : &host().open_input("data", true);
    }
    static sg::ObjectiveInfo info() { return {.dimension = 1}; }
    double evaluate(sg::In x, sg::Out g) {
        std::array<char, 4096> buffer{};
        for (bool reads = input != nullptr && ++evaluations > 1; reads;) {
            reads = sg::read(*input, buffer.data(), buffer.size()) > 0;
        }
        g.setConstant(std::copysign(1, x[0] - 1));
        return std::abs(x[0] - 1);
    }
};

struct Asker : sg::Method {
    static constexpr sg::About about{.name = "asker", .summary = "Calls the LMO for ever.", .needs = SG_TRAIT_LMO};

    static void start(sg::In /*x*/) {}
    [[nodiscard]] sg::Iteration iterate() const {
        for (sg::Vector vertex(problem().n());;) {
            problem().lmo(problem().best_point(), vertex);
        }
    }
};

struct Idler : sg::Method {
    static constexpr sg::About about{.name = "idler", .summary = "Gives up at once."};

    static void start(sg::In /*x*/) {}
    static sg::Iteration iterate() { return {.outcome = SG_STALLED}; }
};

SG_COMPONENT(Endless)
SG_COMPONENT(Asker)
SG_COMPONENT(Idler)
