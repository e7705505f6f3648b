#include "agreement.hpp"

#include <subgrad/toolkit/text/words.hpp>

namespace mpi_sum {
namespace {

std::string domain_in_words(const sg::ObjectiveInfo& info) {
    std::string words = info.domain.empty() ? "free" : info.domain;
    for (const sg_argument& argument : info.domain_arguments) {
        words += sg::concat(' ', argument.name, '=', argument.text != nullptr ? argument.text : "");
        for (std::int64_t i = 0; argument.text == nullptr && i < argument.rows * argument.columns; ++i) {
            words += sg::concat(i > 0 ? "," : "", argument.numbers[i]);
        }
    }
    return words;
}

/// What all shares must have in common. Each term completes "rank 2 ..." and ends with a zero byte.
std::string terms_of(const sg::ObjectiveInfo& info) {
    std::string terms = sg::concat("has ", sg::text::counted(info.dimension, "variable"), '\0');
    terms += sg::concat(info.maximise ? "maximises" : "minimises", '\0');
    for (sg::Index i = 0; i < info.dimension; ++i) {
        const std::string name = info.names.empty() ? sg::concat('x', i + 1) : info.names[i];
        terms += sg::concat("calls variable ", i + 1, " '", name, "'", '\0');
    }
    return terms + sg::concat("has the domain '", domain_in_words(info), "'", '\0');
}

std::string term_at(std::string_view terms, std::size_t position) {
    constexpr std::size_t longest = 200;
    const std::string_view term = terms.data() + (terms.substr(0, position).rfind('\0') + 1);
    return sg::concat(term.substr(0, longest), term.size() > longest ? "..." : "");
}

void require_same_terms(std::string_view own, std::string_view other, int rank) {
    if (own != other) {
        const auto position = static_cast<std::size_t>(std::ranges::mismatch(own, other).in1 - own.begin());
        throw sg::InvalidInput("rank ", rank, ' ', term_at(other, position), ", but rank 0 ", term_at(own, position),
                               ". All ranks need the same variables in the same order, and the same sense and domain");
    }
}

enum Constant : std::uint8_t { convex, values_only, lipschitz, strong_convexity, has_parts };

void add_constants(sg::ObjectiveInfo& sum, sg::In share) {
    sum.convex = sum.convex && share[convex] != 0;
    sum.values_only = sum.values_only || share[values_only] != 0;
    sum.lipschitz = sum.lipschitz > 0 && share[lipschitz] > 0 ? sum.lipschitz + share[lipschitz] : 0;
    sum.strong_convexity = sum.convex ? sum.strong_convexity + share[strong_convexity] : 0;
}

} // namespace

void send_description(Ranks& ranks, const Share& share) {
    const sg::ObjectiveInfo& own = share.info();
    const std::array constants{own.convex ? 1.0 : 0.0, own.values_only ? 1.0 : 0.0, own.lipschitz, own.strong_convexity,
                               share.has_parts() ? 1.0 : 0.0};
    ranks.send_text(Tag::terms, terms_of(own));
    ranks.send(Tag::constants, std::as_bytes(std::span(constants)));
    ranks.send_text(Tag::assumption, own.assumption);
}

Description describe_sum(Ranks& ranks, const Share& share) {
    Description sum{share.info(), share.has_parts()};
    const std::string terms = terms_of(share.info());
    for (int worker = 1; worker < ranks.count(); ++worker) {
        ranks.receive(worker);
        require_same_terms(terms, ranks.text(), worker);
        ranks.receive(worker);
        add_constants(sum.info, ranks.numbers());
        sum.has_parts = sum.has_parts && ranks.numbers()[has_parts] != 0;
        ranks.receive(worker);
        if (std::string& assumption = sum.info.assumption; assumption.find(ranks.text()) == std::string::npos) {
            assumption += sg::concat(assumption.empty() ? "" : " and ", ranks.text());
        }
    }
    return sum;
}

} // namespace mpi_sum
