// A weighted sum of objectives. It keeps what they allow: convexity, sense, domain, preconditioner, terms and parts.
//
//     struct Penalised : sg::sum::Sum {
//         static constexpr sg::About about{.name = "penalised", .summary = "My loss and an l1 penalty."};
//         using Sum::Sum;
//         void setup() {
//             add(loss_.emplace(host()));
//             add("l1-norm n=10", 0.1);
//         }
//         std::optional<MyLoss> loss_;   // an sg::Objective with `using Objective::Objective;`
//     };
#pragma once

#include "summand.hpp"

#include <subgrad/cpp/parts.hpp>
#include <subgrad/cpp/terms.hpp>

namespace sg::sum {

class Sum : public Objective {
public:
    using Objective::Objective;

    // Add all summands in setup(). The first has a weight above 0, and gives the sum its sense.

    /// "NAME key=value ..."
    void add(const std::string& choice, double weight = 1);
    void add(Instance objective, double weight = 1);
    /// An objective of the caller's own, which must last as long as the sum.
    template <std::derived_from<Objective> T> void add(T& objective, double weight = 1) {
        static constexpr sg_objective table = Objective::functions<T>();
        summands_.push_back(
            {concat("summand ", summands_.size() + 1), &table, detail::find_ability<T>, &objective, weight});
    }

    ObjectiveInfo info();
    double evaluate(In x, Out g);

    /// That of the first summand which has a regular one. It leaves the other variables as they are.
    void precondition(In in, Out out) const { apply(&sg_preconditioner_ability::apply, in, out); }
    void precondition_transpose(In in, Out out) const { apply(&sg_preconditioner_ability::apply_transpose, in, out); }
    std::optional<Terms> terms();
    /// Those of each summand, or the summand itself where it has none.
    const Parts& parts();
    void serve();

    [[nodiscard]] bool offers(std::string_view id) const;

    /// Where the SDK looks for the tables of a class T that derives from this one.
    template <class T> struct Abilities {
        static const void* find(T& sum, std::string_view id) {
            if (id != SG_ABILITY_TERMS && id != SG_ABILITY_PARTS) {
                return Objective::Abilities<T>::find(sum, id);
            }
            return !sum.offers(id) ? nullptr : (id == SG_ABILITY_TERMS ? terms_ability<T>(id) : parts_ability<T>(id));
        }
    };

private:
    struct Evaluation {
        double value = 0;
        Vector subgradient;
        Index restrictions = 0; ///< how many the sum has taken over
    };

    void apply(decltype(&sg_preconditioner_ability::apply) function, In in, Out out) const;
    [[nodiscard]] Ability<sg_worker_ability> worker() const;

    std::vector<Instance> instances_;
    std::vector<Summand> summands_; ///< once it is described, only those whose weight is not 0
    std::optional<ObjectiveInfo> info_;
    const Summand* preconditioned_ = nullptr;
    std::vector<Evaluation> latest_;
    bool has_subgradients_ = false; ///< the latest evaluation gave them all
    bool are_parts_current_ = false;
    Parts parts_;
};

} // namespace sg::sum
