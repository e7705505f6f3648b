#include "agreement.hpp"
#include "full_rank.hpp"
#include "packed_parts.hpp"
#include "share.hpp"
#include "worker.hpp"

#include <subgrad/subgrad.hpp>

namespace mpi_sum {
namespace {

class MpiSum : public sg::Objective {
public:
    using Objective::Objective;
    static constexpr sg::About about{
        .name = "mpi-sum",
        .summary = "The sum of one objective on each MPI rank, for data beyond one machine.",
        .details = "Under mpirun each rank creates the objective of=, and rank 0 alone runs the method, prints and "
                   "writes. The values are added as they are, in rank order: a penalty counts once for each rank, and "
                   "means add up to a sum of means. Without mpirun there is one rank.",
    };

    void setup() {
        ranks_.emplace(host());
        if (ranks_->own() != 0) {
            return;
        }
        share_.emplace(host(), of_, 0, ranks_->count());
        sum_ = describe_sum(*ranks_, *share_);
        next_to_answer_ = ranks_->count();
        rank_count_ = ranks_->count();
        bytes_at_start_ = ranks_->bytes();
        if (ranks_->count() > 1 && of_.find("{rank}") == std::string::npos) {
            host().note("of= has no {rank}, so ranks that see the same files add up copies of one objective.");
        }
    }

    [[nodiscard]] bool offers(std::string_view ability) const {
        constexpr sg::Index most_preconditioned = 1000;
        if (ranks_->own() != 0) {
            return ability == SG_ABILITY_WORKER;
        }
        return ability == SG_ABILITY_PRECONDITIONER && share_->has_preconditioner() &&
               sum_.info.dimension <= most_preconditioned;
    }

    void serve() { work(*ranks_, host(), of_); }

    [[nodiscard]] sg::ObjectiveInfo info() const { return sum_.info; }

    double evaluate(sg::In x, sg::Out g) {
        request(g.size() != 0 ? Tag::subgradient_wanted : Tag::value_wanted, x);
        are_parts_current_ = false;
        ++requests_;
        double value = share_->evaluate(x, g);
        while (next_to_answer_ < ranks_->count()) {
            const sg::ConstMap answer = next_answer();
            value += answer[0];
            g += answer.tail(g.size());
        }
        bytes_per_evaluation_ = std::round((ranks_->bytes() - bytes_at_start_) / requests_);
        return value;
    }

    /// Those of all shares, in rank order. They travel only for a method that asks.
    const sg::Parts& parts() {
        if (!are_parts_current_) {
            request(Tag::parts_wanted, sg::Vector());
            parts_.latest.clear();
            parts_.work = 0;
            add_parts(share_->take_parts());
            while (next_to_answer_ < ranks_->count()) {
                add_parts(unpack(next_answer()));
            }
            are_parts_current_ = true;
        }
        return parts_;
    }
    [[nodiscard]] const void* ability(std::string_view id) const {
        return sum_.has_parts ? sg::parts_ability<MpiSum>(id) : nullptr;
    }

    void precondition(sg::In in, sg::Out out) { out.noalias() = preconditioner() * in; }
    void precondition_transpose(sg::In in, sg::Out out) { out = preconditioner().transpose().lazyProduct(in); }

private:
    void request(Tag tag, sg::In content) {
        // An evaluation that ended early has left answers on their way.
        for (; next_to_answer_ < ranks_->count(); ++next_to_answer_) {
            ranks_->receive(next_to_answer_);
        }
        ranks_->send(tag, content);
        next_to_answer_ = 1;
    }

    void add_parts(sg::Parts more) {
        std::ranges::move(more.latest, std::back_inserter(parts_.latest));
        std::ranges::move(more.restrictions, std::back_inserter(parts_.restrictions));
        parts_.work += more.work;
    }

    sg::ConstMap next_answer() {
        const Tag tag = ranks_->receive(next_to_answer_);
        ++next_to_answer_;
        if (tag == Tag::declined) {
            throw sg::Error(SG_UNDEFINED, std::string(ranks_->text()));
        }
        return ranks_->numbers();
    }

    const Eigen::MatrixXd& preconditioner() {
        if (preconditioner_.size() == 0) {
            preconditioner_ = with_full_rank(share_->preconditioner());
        }
        return preconditioner_;
    }

    std::string of_ =
        text("of", sg::required, "Each rank's objective, as NAME key=value ...; {rank} counts from 0 to {ranks} - 1.");
    double& rank_count_ = counter("ranks");
    double& bytes_per_evaluation_ = counter("bytes_per_evaluation");

    std::optional<Ranks> ranks_;
    std::optional<Share> share_; ///< this and all below are rank 0's alone
    Description sum_;
    sg::Parts parts_;
    bool are_parts_current_ = false;
    Eigen::MatrixXd preconditioner_;
    int next_to_answer_ = 0;
    double bytes_at_start_ = 0;
    double requests_ = 0;
};

} // namespace

SG_COMPONENT(MpiSum)

} // namespace mpi_sum
