// Turns a study into jobs: first rehearsals, then the reference solvers, then the runs themselves.
#pragma once

#include "pool.hpp"
#include "study.hpp"

namespace cli::bench {

struct Results {
    std::vector<Json> runs; ///< those that ended, by problem, solver and seed
    std::size_t planned = 0;
    std::vector<std::string> notes;
};

class Runner {
public:
    Runner(const Study& study, const Pool& pool);

    /// Sets each solver up on each problem, and throws an InputError for the first mistake. Gives the files read.
    std::vector<std::string> rehearse();
    void run();
    [[nodiscard]] const Results& results() const { return results_; }

private:
    /// One run: indices into the study's problems and seeds.
    struct Case {
        std::size_t problem;
        const Pairing* pairing;
        std::size_t seed;
    };

    [[nodiscard]] std::vector<Case> solver_cases(std::size_t seeds) const;
    [[nodiscard]] std::vector<Case> reference_cases(std::size_t seeds) const;
    [[nodiscard]] Job seeded_job(const Case& which);
    [[nodiscard]] std::int64_t seed_of(const Case& which) const;
    [[nodiscard]] bool takes_seed(const std::string& objective, const std::vector<std::string>& plugin_paths);
    [[nodiscard]] Argument random_start(const Case& which) const;
    void check(const Case& which, const Json& rehearsal) const;
    void note_missing_members(const std::vector<Json>& rehearsals);
    void find_optima();
    void add_run(const Case& which, const Json& record);

    const Study& study_;
    Pool pool_;
    std::size_t seed_count_;
    std::map<std::vector<std::string>, std::vector<std::string>> seeded_objectives_; ///< by plugin path
    std::vector<Json> rehearsals_;                                                   ///< one for each problem
    std::map<std::pair<std::size_t, std::size_t>, double> optima_;                   ///< by problem and seed
    Results results_;
};

} // namespace cli::bench
