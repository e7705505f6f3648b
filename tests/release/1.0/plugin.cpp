// One component of each kind in C++, which together solve a problem with no bundled one. They use the hooks and the
// helpers of the C++ layer as an author would have written them for this release.
#include <subgrad/cpp/csv.hpp>
#include <subgrad/cpp/spelling.hpp>
#include <subgrad/subgrad.hpp>

/// A file "tally ||| |" is a row with the number of strokes in each group.
struct Tally : sg::Reader {
    static constexpr sg::About about{.name = "released", .summary = "Strokes."};
    std::vector<double> row = {};

    static int recognise(std::string_view head) { return head.starts_with("tally ") ? 100 : 0; }

    void read(const sg_input& input, const sg_table_request& /*request*/, sg_table& table) {
        for (char letter = 0; sg::read(input, &letter, 1) == 1;) {
            if (letter == ' ') {
                row.push_back(0);
            } else if (letter == '|') {
                ++row.back();
            }
        }
        table.rows = 1;
        table.columns = std::ssize(row);
        table.values = row.data();
    }
};

/// weight times the 1-norm of the distance from that row, with every ability.
class Distance : public sg::Objective {
public:
    using Objective::Objective;
    static constexpr sg::About about{"released", "A distance.", "The sum of |x_i - c_i|.", "Folklore", 0};

    void setup() {
        const sg::Table table = host().read_table("data", sg::TableRequest{});
        centre_ = sg::ConstMap(table->values, table->columns);
        if (sg::lower_case(norm_) != "l1" || centre_.size() != 2) {
            throw sg::InvalidInput("it needs ", 2, " groups");
        }
        host().require_memory(16, "a centre");
        host().parallel_for(2, [&](std::int64_t i) { centre_[i] += offsets_.size() > 0 ? offsets_[0] : 0; });
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = 2,
                .convex = true,
                .start = sg::Vector::Zero(2),
                .names = {"east", "north"},
                .lipschitz = 2 * weight_,
                .known_optimum = 0};
    }
    [[nodiscard]] double evaluate(sg::In x, sg::Out g) const {
        if (g.size() > 0) {
            g = weight_ * (x - centre_).cwiseSign();
        }
        return weight_ * (x - centre_).lpNorm<1>();
    }
    double evaluate_inexactly(sg::In x, sg::Out g, double /*allowed*/, double& achieved) const {
        achieved = 0;
        return evaluate(x, g);
    }
    static void precondition(sg::In in, sg::Out out) { out = in; }
    static void precondition_transpose(sg::In in, sg::Out out) { out = in; }
    static sg::Proof prove(sg::In /*x*/) { return {0, 0, {}}; }
    static sg::Index primal_length() { return 1; }
    static std::string primal_name(sg::Index i) { return sg::concat("y", i); }
    static sg_sparse_vector latest_primal() { return sg::sized<sg_sparse_vector>(); }
    static sg::PrimalAssessment assess_primal(sg::In /*average*/) { return {0, 0}; }
    static void serve() {}
    static bool offers(std::string_view id) { return id != SG_ABILITY_WORKER; }

private:
    std::string file_ = table_file("data", sg::required, "The centre.");
    double weight_ = real("weight", 2, "(0, inf)", "The factor.");
    std::string norm_ = choice("norm", "L1", "L1|L2", "The norm.");
    sg::Vector offsets_ = numbers("offsets", "", nullptr, "Added to the centre.");
    sg::Vector centre_;
};

/// 0 <= x <= top
struct Corner : sg::Set {
    static constexpr sg::About about{.name = "released", .summary = "A box at the origin."};
    sg::Vector top = point("top", sg::required, "[0, inf)", "The far corner.");

    [[nodiscard]] sg::SetInfo info() const {
        return {0, sg::Vector::Zero(dimension()), top, top.norm(), top / 2, SG_TRAIT_BOX, 0};
    }
    [[nodiscard]] double violation(sg::In x) const { return std::max({0.0, -x.minCoeff(), (x - top).maxCoeff()}); }
    void project(sg::In v, sg::Out nearest) const { nearest = v.cwiseMax(0).cwiseMin(top); }
    void lmo(sg::In direction, sg::Out minimiser) const { minimiser = (direction.array() < 0).select(top, 0); }
};

struct Counted : sg::Projection {
    static constexpr sg::About about{.name = "released", .summary = "Counts.", .needs = SG_TRAIT_PROJECTION};
    double& projections = counter("projections");

    void project(sg::In /*u*/, sg::In v, sg::Out w) {
        problem().project_exactly(v, w);
        ++projections;
    }
    static std::array<double, 3> forcing() { return {0, 0, 0}; }
};

struct Quarter : sg::Step {
    static constexpr sg::About about{.name = "released", .summary = "A few equal steps."};
    std::int64_t steps = integer("steps", 5, "[1, inf)", "How many.");
    std::optional<double> size = optional_real("size", "(0, inf)", "A quarter, where it is not given.");
    double& sizes = column("size");

    static sg::StepPlan plan(const sg::StepState& /*state*/) { return {.epsilon = 0.5}; }
    sg::StepChoice choose(const sg::StepState& state) {
        sizes = size.value_or(0.25);
        return state.iteration() > steps ? sg::StepChoice(SG_STALLED, "That was the last step.")
                                         : sg::StepChoice(sizes);
    }
};

struct Plain : sg::Method {
    static constexpr sg::About about{
        .name = "released", .summary = "Subgradient steps.", .needs = SG_TRAIT_SUBGRADIENTS};
    static constexpr std::uint64_t flags = SG_METHOD_USES_PROJECTION;
    static constexpr const char* default_step = "released";
    sg::Vector x = {}, g = {}, next = {};
    std::int64_t k = 0;

    void start(sg::In first) { x = g = next = first; }
    sg::Iteration iterate() {
        auto state = sg::sized<sg_step_state>();
        state.iteration = ++k;
        state.n = problem().n();
        state.x = x.data();
        const sg::Evaluation found = problem().evaluate(x, g, problem().plan_step(state).epsilon);
        state.subgradient = g.data();
        const sg_step_choice choice = problem().choose_step(state);
        if (choice.outcome == SG_RUNNING) {
            problem().project(x, x - choice.step * g, next);
            x.swap(next);
        }
        return {nullptr, found.value, 0, found.subgradient_norm, choice.outcome, choice.reason};
    }
    void finish() const { problem().report_bound(-1); }
};

struct Wrapper : sg::Method {
    static constexpr sg::About about{.name = "released-wrapper", .summary = "Runs the other one."};
    static constexpr std::uint64_t flags = SG_METHOD_USES_PROJECTION;
    std::unique_ptr<sg::InnerMethod> inner = nullptr;

    void setup() { inner = std::make_unique<sg::InnerMethod>(host(), "released"); }
    void start(sg::In x) const { inner->start(x); }
    [[nodiscard]] sg::Iteration iterate() const { return inner->iterate(); }
    void finish() const { inner->finish(); }
};

struct Last : sg::Observer {
    static constexpr sg::About about{.name = "released", .summary = "Keeps the last record's number."};
    bool is_loud = boolean("loud", true, "Whether it notes the result.");
    double& last = counter("last_record");

    static void begin(const sg_run_info& /*run*/) {}
    sg_status record(const sg_record& record) {
        last = static_cast<double>(record.iteration);
        return SG_OK;
    }
    static void improved(const sg_record& /*record*/) {}
    void end(const sg_result& result) const {
        sg::CsvWriter csv;
        csv.text(result.status);
        csv.number(result.value);
        if (is_loud) {
            host().note("It ended with ", csv.content());
        }
    }
};

SG_COMPONENT(Tally)
SG_COMPONENT(Distance)
SG_COMPONENT(Corner)
SG_COMPONENT(Counted)
SG_COMPONENT(Quarter)
SG_COMPONENT(Plain)
SG_COMPONENT(Wrapper)
SG_COMPONENT(Last)
