// An objective whose library has destructors to run when a thread and the process end.
#include <subgrad/subgrad.hpp>

namespace {

std::vector<std::string> visits_in_process;
thread_local std::vector<std::string> visits_in_thread;

struct Lingering : sg::Objective {
    static constexpr sg::About about{"lingering", "|x - 1|, with a static and a thread-local object."};
    bool fails = boolean("fails", false, "Whether the third call throws.");

    static sg::ObjectiveInfo info() { return {.dimension = 1}; }
    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        visits_in_process.emplace_back(100, 'x');
        visits_in_thread.emplace_back(100, 'x');
        if (fails && visits_in_thread.size() == 3) {
            throw std::runtime_error("bad row 7");
        }
        g.setConstant(x[0] < 1 ? -1 : 1);
        return std::abs(x[0] - 1);
    }
};

} // namespace

SG_COMPONENT(Lingering)
