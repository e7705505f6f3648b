#pragma once

#include "run/assembly.hpp"
#include "run/result.hpp"

namespace engine {

/// One problem on its way from a request to a result; see <subgrad/engine.h>. No exception leaves it.
class Run {
public:
    explicit Run(Registry& registry) : context_(registry), progress_(context_) {}

    Context& context() { return context_; }
    /// nullptr until there is one.
    [[nodiscard]] const sg_problem* problem() const {
        return assembly_ && assembly_->problem ? &assembly_->problem->abi() : nullptr;
    }

    /// Lets `change` edit the request. A mistake in it becomes the result.
    template <class Change> void configure(Change&& change) noexcept {
        attempt([&] { change(request_); });
    }
    sg_status read_text(const std::string& path, const char*& text) noexcept;

    const sg_result& solve() noexcept;
    const sg_result& evaluate() noexcept;
    /// nullptr where it failed, and `conclude` then says why.
    const Instance* instantiate(const std::string& kind) noexcept;
    const sg_result& conclude() noexcept;

    bool is_stuck() noexcept;
    const sg_result& abandon(const char* crash) noexcept;

private:
    /// Does `work` unless the run is over, and ends the run where that fails.
    template <class Work> void attempt(Work&& work) noexcept {
        if (!progress_.is_over()) {
            end_on_failure(work);
        }
    }
    template <class Work> void end_on_failure(Work&& work) noexcept {
        try {
            work();
        } catch (...) {
            progress_.end_by(current_failure());
        }
    }

    /// False where this process only served another.
    bool assemble_problem(bool keeps_bounds = true);
    void assemble_solver();
    const Instance* assemble_for(const std::string& kind);
    void iterate();
    void take_primal_of_start();
    void wind_up();
    void note_undefined_evaluations();
    const sg_result& snapshot();

    Context context_;
    Request request_;
    Progress progress_;
    std::optional<Assembly> assembly_;
    std::deque<std::string> texts_;
    Result result_;
    bool has_method_started_ = false;
    std::atomic<bool> is_concluded_ = false;
    std::optional<Stopwatch::Clock::time_point> interrupt_seen_;
};

} // namespace engine
