// One run of the engine with the component under check in it.
#pragma once

#include "practice.hpp"

namespace cli::check {

/// The engine in which a component is tried. No engine hands out an instance's sg_host, which alone knows the message
/// of a failure. So this one gets a copy of the description whose `create` keeps it, beside the practice problem.
class Stage {
public:
    explicit Stage(const Subject& subject);
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;

    [[nodiscard]] const Engine& engine() const { return engine_; }
    /// As the library describes it.
    [[nodiscard]] const sg_component& component() const { return original_; }

private:
    Engine catalogue_;
    const sg_component& original_;
    std::array<sg_component, 2> added_;
    std::array<const sg_component*, 2> added_list_{&added_.front(), &added_.back()};
    sg_plugin plugin_{sizeof(sg_plugin), SG_ABI_MAJOR, SG_ABI_MINOR, 0, added_list_.data(), std::ssize(added_list_)};
    Engine engine_;
};

/// What surrounds the subject in a run.
struct Scene {
    std::optional<Choice> set{};
    std::vector<std::pair<const char*, std::string>> options{};
    Practice practice{};
    const char* method = nullptr; ///< for an objective, in place of the default
};

/// The scenes in which the engine accepts the subject, each with the practice problem's dimension chosen.
/// Throws a Refusal where there is none.
std::vector<Scene> scenes_for(const Subject& subject);

class Trial {
public:
    Trial(const Subject& subject, const Scene& scene);
    Trial(const Trial&) = delete;
    Trial& operator=(const Trial&) = delete;

    /// With an instance of the subject, in the given scene or else the first that suits it.
    static std::unique_ptr<Trial> instantiate(const Subject& subject, const Scene& scene);
    static std::unique_ptr<Trial> instantiate(const Subject& subject);

    /// A whole run, in place of an instance.
    const sg_result& solve() { return *sg_run_solve(run_.get()); }
    /// The same, but the check fails where the run does.
    const sg_result& solve_or_fail();
    void interrupt() { sg_run_interrupt(run_.get()); }

    [[nodiscard]] const Run& run() const { return run_; }
    [[nodiscard]] Practice& practice() { return practice_; }
    [[nodiscard]] const sg_problem& problem() const { return problem_ != nullptr ? *problem_ : *host_->problem; }
    [[nodiscard]] void* self() const { return instance_->self; }
    template <class Table> [[nodiscard]] const Table& functions() const {
        return *static_cast<const Table*>(original_.functions);
    }
    template <class Table = void> [[nodiscard]] const Table* ability(const char* id) const {
        return static_cast<const Table*>(original_.ability != nullptr ? original_.ability(self(), id) : nullptr);
    }

    /// " with --set ...", or empty.
    [[nodiscard]] const std::string& where() const { return where_; }
    /// The message that came with a status.
    [[nodiscard]] std::string failure(sg_status status) const;
    /// Fails the check unless the status is SG_OK.
    void expect_ok(sg_status status, const char* name, const Vector& argument) const;

private:
    friend class Stage;
    static sg_status create_subject(const sg_host* host, void** self);
    static sg_status create_practice(const sg_host* host, void** self);
    void choose(const Subject& subject, const Scene& scene);

    const sg_component& original_;
    const sg_host* host_ = nullptr;
    Practice practice_;
    std::string where_;
    Run run_{nullptr, sg_run_destroy};
    const sg_instance* instance_ = nullptr;
    const sg_problem* problem_ = nullptr;
};

} // namespace cli::check
