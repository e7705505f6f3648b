#include "child.hpp"
#include "protocol.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <subgrad/subgrad.hpp>

#include <stdexcept>

namespace {

using namespace std::chrono_literals;

class Process : public sg::Objective {
public:
    static constexpr sg::About about{
        .name = "process",
        .summary = "Any program as the objective, spoken to through its standard input and output.",
        .details = "The shell runs the command once, with your rights. For each evaluation the program reads a line "
                   "with the n numbers of x, then prints and flushes one line: the value and the n entries of a "
                   "subgradient, with spaces between them, or the word undefined. Its input is closed at the end.",
    };
    using Objective::Objective;

    ~Process() {
        if (child_ && !awaits_answer_) {
            child_->close_input();
            child_->ending(1s);
        }
    }

    [[nodiscard]] sg::ObjectiveInfo info() const {
        return {.dimension = n_, .convex = is_convex_, .maximise = is_maximised_, .values_only = !gives_subgradients_};
    }

    double evaluate(sg::In x, sg::Out g) {
        if (!x.allFinite()) {
            return sg::undefined;
        }
        if (answered_at_.size() == 0 || x != answered_at_) {
            answer_ = process::parse_answer(ask(process::request_line(x)), n_, gives_subgradients_);
            answered_at_ = x;
        }
        if (g.size() == answer_.subgradient.size()) {
            g = answer_.subgradient;
        }
        return answer_.value;
    }

private:
    std::string ask(std::string_view request) {
        // Not before now, so that a run which is refused never starts the command.
        if (!child_) {
            child_.emplace(command_, directory_);
        }
        awaits_answer_ = true;
        const auto sent = std::chrono::steady_clock::now();
        std::string received;
        std::string_view nothing;
        if (has_answered_) {
            child_->exchange(nothing, received, 0ms);
            reject_surplus(received);
        }
        while (received.find('\n') == std::string::npos) {
            const bool is_open = child_->exchange(request, received, 20ms);
            received.erase(0, received.find_first_not_of(" \t\r\n"));
            check_wait(is_open, received,
                       std::chrono::duration<double>(std::chrono::steady_clock::now() - sent).count());
        }
        const std::size_t end = received.find('\n');
        reject_surplus(request.empty() ? received.substr(end) : received);
        awaits_answer_ = false;
        has_answered_ = true;
        return received.substr(0, end);
    }

    /// A stray line would shift every later answer to the wrong point.
    static void reject_surplus(std::string_view printed) {
        if (printed.find_first_not_of(" \t\r\n") != std::string_view::npos) {
            throw std::runtime_error(sg::concat("the program printed ", sg::text::quote(sg::text::trim(printed)),
                                                " unasked. Print one line for each line read, and send all else to "
                                                "standard error"));
        }
    }

    void check_wait(bool is_open, const std::string& received, double seconds) {
        constexpr double longest_number = 400;
        host().check_stop();
        if (!is_open) {
            throw std::runtime_error(sg::concat("the program ", sg::text::quote(command_), " ",
                                                child_->ending(1s).value_or("closed its output"),
                                                " before it answered"));
        }
        if (static_cast<double>(received.size()) > longest_number * static_cast<double>(n_ + 100)) {
            throw std::runtime_error("the program printed far more than one answer, starting " +
                                     sg::text::quote(received));
        }
        if (seconds > timeout_ && received.find('\n') == std::string::npos) {
            throw std::runtime_error(sg::concat("the program gave no answer within ", timeout_,
                                                " s. It must flush each line; if it is only slow, raise timeout="));
        }
    }

    std::string command_ = text("command", sg::required, "The shell command that starts the program.");
    sg::Index n_ = integer("n", sg::required, "[1, inf)", "The number of variables.");
    bool gives_subgradients_ =
        boolean("subgradients", true, "Whether the program prints a subgradient after the value.");
    bool is_maximised_ = choice("sense", "min", "min|max", "Whether to minimise or maximise.") == "max";
    bool is_convex_ = boolean("convex", false, "Vouch that the function is convex (concave, for sense=max).");
    double timeout_ =
        real("timeout", 60, "(0, inf]", "The seconds after which an unanswered evaluation fails the run.");
    std::string directory_ = input_file(
        "directory", ".", "The folder in which the command runs: that of the problem file, if there is one.");

    std::optional<process::Child> child_;
    bool awaits_answer_ = false;
    bool has_answered_ = false;
    sg::Vector answered_at_;
    process::Answer answer_;
};

} // namespace

SG_COMPONENT(Process)
