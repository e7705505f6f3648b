#include "dual_function.hpp"
#include "files/model_file.hpp"
#include "solvers/linear.hpp"
#include "structure/advice.hpp"

#include <subgrad/subgrad.hpp>
#include <subgrad/toolkit/text/words.hpp>

namespace lagrangian {
namespace {

bool has_whole_objective(const Model& model) {
    const auto is_whole = [](double number) { return number == std::round(number); };
    return is_whole(model.constant) && std::ranges::all_of(model.columns, [&](const Column& column) {
               return column.cost == 0 || (column.is_integer && is_whole(column.cost));
           });
}

sg_argument numbers_argument(const char* name, const sg::Vector& numbers) {
    auto argument = sg::sized<sg_argument>();
    argument.name = name;
    argument.numbers = numbers.data();
    argument.rows = numbers.size();
    argument.columns = 1;
    return argument;
}

class Lagrangian : public sg::Objective {
public:
    using Objective::Objective;
    static constexpr sg::About about{
        .name = "lagrangian",
        .summary = "A bound on a mixed-integer model in an LP or MPS file, by relaxing some of its rows.",
        .details = "The Lagrangian dual. Its variables are the multipliers of the relaxed rows, which start at the "
                   "LP's duals. What is left of the model falls into blocks: a knapsack is solved by dynamic "
                   "programming, and any other block by CBC, within its tolerances. The value is a bound however "
                   "early the run stops. Without relax=, keep= or blocks=, it lists the choices.",
        .source = "Geoffrion (1974), Lagrangean relaxation for integer programming",
    };

    void setup() {
        model_ = read_model(host(), "model");
        const RowPlan plan = plan_rows();
        decomposition_ = decompose(model_, plan);
        require_split(plan);
        function_.emplace(model_, decomposition_, share(), host(), block_seconds_.value_or(sg::infinity));
        std::tie(lower_, upper_) = multiplier_bounds(decomposition_, model_.sense);
        start_from_relaxation(plan);
        counter("blocks") = static_cast<double>(decomposition_.block_count);
        counter("distinct_blocks") = static_cast<double>(decomposition_.blocks.size());
        if (shares_ == 1 && has_whole_objective(model_)) {
            rounded_bound_ = &(counter("rounded_bound") = sg::undefined);
        }
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        sg::ObjectiveInfo info{.dimension = lower_.size(), .convex = true, .maximise = model_.sense > 0};
        info.start = start_;
        for (const Row& row : decomposition_.relaxed_rows) {
            info.names.push_back(row.name);
        }
        if (lower_.maxCoeff() > -sg::infinity || upper_.minCoeff() < sg::infinity) {
            info.domain = "box";
            info.domain_arguments = {numbers_argument("lower", lower_), numbers_argument("upper", upper_)};
        }
        if (shares_ == 1) {
            info.value_meaning =
                model_.sense > 0 ? "a lower bound on the model's minimum" : "an upper bound on the model's maximum";
        }
        // The value holds regardless, but a subgradient of a block that was cut short does not.
        info.assumption = block_seconds_ ? "block-time-limit cut no block short" : "";
        return info;
    }

    double evaluate(sg::In multipliers, sg::Out g) {
        // A call for the value is often followed by one for the subgradient.
        if (latest_.size() == 0 || latest_ != multipliers) {
            latest_.resize(0);
            value_ = function_->evaluate(multipliers);
            latest_ = multipliers;
            round_bound();
        }
        if (g.size() > 0) {
            g.setZero();
            for (const sg::Part& part : parts().latest) {
                part.subgradient.add_to(g);
            }
        }
        return value_;
    }

    [[nodiscard]] const sg::Parts& parts() const { return function_->parts(); }
    static const void* ability(std::string_view id) { return sg::parts_ability<Lagrangian>(id); }
    [[nodiscard]] bool offers(std::string_view id) const { return id != SG_ABILITY_PRIMAL || shares_ == 1; }

    [[nodiscard]] sg::Index primal_length() const { return std::ssize(model_.columns); }
    [[nodiscard]] std::string primal_name(sg::Index j) const { return model_.columns[j].name; }
    sg_sparse_vector latest_primal() {
        sg::Vector x = sg::Vector::Zero(primal_length());
        for (const sg::Part& part : parts().latest) {
            part.primal.add_to(x);
        }
        primal_ = sg::Entries::nonzeros_of(x);
        return {sizeof(sg_sparse_vector), std::ssize(primal_.indices), primal_.indices.data(), primal_.values.data()};
    }
    [[nodiscard]] sg::PrimalAssessment assess_primal(sg::In x) const {
        double cost = model_.constant;
        std::vector<double> activities(model_.rows.size());
        for (sg::Index j = 0; j < x.size(); ++j) {
            cost += model_.columns[j].cost * x[j];
            for (const auto& [row, value] : model_.columns[j].entries) {
                activities[row] += value * x[j];
            }
        }
        double violation = 0;
        for (std::size_t i = 0; i < activities.size(); ++i) {
            violation =
                std::max({violation, model_.rows[i].lower - activities[i], activities[i] - model_.rows[i].upper});
        }
        return {model_.sense * cost, violation};
    }

private:
    [[noreturn]] void advise(std::string_view fault) const {
        throw sg::InvalidInput(fault, ". ", advice_for(model_, path_));
    }

    [[nodiscard]] RowPlan plan_rows() const {
        const auto absent = std::ranges::count(std::array{relax_, keep_, dec_path_}, "");
        if (absent != 2) {
            advise(absent == 3 ? "say which rows to relax" : "give only one of relax=, keep= and blocks=");
        }
        if (!dec_path_.empty()) {
            return read_dec(read_text(host(), "blocks"), model_);
        }
        const std::vector<std::string> patterns = patterns_in(relax_ + keep_);
        for (const std::string& pattern : patterns) {
            if (std::ranges::none_of(model_.rows, [&](const Row& row) { return matches(pattern, row.name); })) {
                advise("no row matches " + sg::text::quote(pattern));
            }
        }
        return plan_by_patterns(model_, patterns, relax_.empty() ? kept : relaxed);
    }

    void require_split(const RowPlan& plan) const {
        if (decomposition_.relaxed_rows.empty()) {
            advise("that relaxes no row");
        }
        if (dec_path_.empty() && !one_block_ && decomposition_.block_count == 1) {
            if (decomposition_.lone_columns.coupling.empty()) {
                advise("that leaves one block, which may be as hard as the whole model; one-block=true accepts it");
            }
            host().note("That leaves one block beside the lone variables. Without relax= and keep=, other choices are "
                        "listed.");
        }
        if (!dec_path_.empty() && std::ranges::max(plan) >= static_cast<int>(decomposition_.block_count)) {
            host().note("Blocks of ", dec_path_, " that share a variable are solved as one.");
        }
    }

    [[nodiscard]] Share share() const {
        if (share_ >= shares_) {
            throw sg::InvalidInput("share counts from 0, so it must be below shares = ", shares_);
        }
        return {static_cast<std::size_t>(share_), static_cast<std::size_t>(shares_)};
    }

    void start_from_relaxation(const RowPlan& plan) {
        const LpRelaxation relaxation = solve_relaxation(model_, host());
        if (relaxation.kind == LpRelaxation::infeasible) {
            function_->require_feasible_blocks();
            throw sg::InvalidInput("the model is infeasible: even its LP relaxation has no solution");
        }
        if (relaxation.kind == LpRelaxation::unbounded) {
            throw sg::InvalidInput("the model's LP relaxation is unbounded, so no multipliers give a finite bound");
        }
        if (relaxation.kind == LpRelaxation::failed) {
            throw sg::Error(SG_FAILED, "CLP could not solve the model's LP relaxation; is it badly scaled?");
        }
        counter("lp_bound") = model_.sense * relaxation.value + 0.0; // the sum is never -0
        start_.setZero(lower_.size());
        for (sg::Index i = 0, next = 0; host().may_aid() && i < std::ssize(plan); ++i) {
            if (plan[i] == relaxed) {
                start_[next++] = model_.sense * relaxation.duals[i];
            }
        }
        start_ = start_.cwiseMax(lower_).cwiseMin(upper_).array() + 0.0;
    }

    void round_bound() {
        // A bound that is within the solvers' tolerances of a whole number must not be lifted to the next.
        const double slack = std::max(1e-6, 1e-9 * std::abs(value_));
        if (rounded_bound_ != nullptr) {
            const double rounded = std::ceil(model_.sense * value_ - slack);
            *rounded_bound_ = model_.sense * std::fmax(rounded, model_.sense * *rounded_bound_) + 0.0;
        }
    }

    std::string path_ = input_file("model", sg::required, "An LP or MPS file.");
    std::string relax_ = text("relax", "", "The rows to relax: names with * and ?, with commas between them.");
    std::string keep_ = text("keep", "", "The rows not to relax, in the same form.");
    std::string dec_path_ = input_file("blocks", "", "A .dec file. Rows that are in none of its blocks are relaxed.");
    bool one_block_ = boolean("one-block", false, "Accepts relax= or keep= that leave the model in one piece.");
    std::optional<double> block_seconds_ = optional_real(
        "block-time-limit", "(0, inf)", "Seconds after which CBC's bound stands in for a block's optimum.");
    std::int64_t shares_ = integer("shares", 1, "[1, inf)", "For mpi-sum: among how many ranks the blocks are dealt.");
    std::int64_t share_ = integer("share", 0, "[0, inf)", "For mpi-sum: which of those this is.");

    Model model_;
    Decomposition decomposition_;
    std::optional<DualFunction> function_;
    sg::Vector lower_;
    sg::Vector upper_;
    sg::Vector start_;
    double* rounded_bound_ = nullptr;

    sg::Vector latest_; ///< the multipliers that the value and the parts belong to
    double value_ = 0;
    sg::Entries primal_;
};

} // namespace

SG_COMPONENT(Lagrangian)

} // namespace lagrangian
