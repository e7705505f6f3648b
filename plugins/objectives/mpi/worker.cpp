#include "worker.hpp"

#include "agreement.hpp"
#include "packed_parts.hpp"
#include "share.hpp"

namespace mpi_sum {
namespace {

/// An answer is the value, and then the subgradient where that is wanted.
void answer_request(Ranks& ranks, Share& share, sg::Vector& answer) {
    const Tag request = ranks.receive(0);
    if (request == Tag::parts_wanted) {
        const std::vector<double> numbers = pack(share.take_parts());
        ranks.send(Tag::answer, std::as_bytes(std::span(numbers)));
        return;
    }
    const sg::Index slopes = request == Tag::subgradient_wanted ? share.info().dimension : 0;
    try {
        answer[0] = share.evaluate(ranks.numbers(), answer.segment(1, slopes));
        ranks.send(Tag::answer, answer.head(1 + slopes));
    } catch (const sg::Error& error) {
        if (error.status() != SG_UNDEFINED) {
            throw;
        }
        ranks.send_text(Tag::declined, error.what());
    }
}

} // namespace

void work(Ranks& ranks, sg::Host host, const std::string& pattern) {
    try {
        Share share(host, pattern, ranks.own(), ranks.count());
        send_description(ranks, share);
        sg::Vector answer(1 + share.info().dimension);
        while (true) {
            answer_request(ranks, share, answer);
        }
    } catch (const sg::Error& error) {
        // Only the host's request to stop comes without a message.
        ranks.leave(error.status(),
                    *error.what() != '\0' ? error.what() : sg::concat("rank ", ranks.own(), " was interrupted."));
    } catch (const std::bad_alloc&) {
        ranks.leave(SG_FAILED, sg::concat("rank ", ranks.own(), ": out of memory"));
    }
}

} // namespace mpi_sum
