#include "ranks.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <thread>

namespace mpi_sum {
namespace {

bool is_launched() {
    return std::ranges::any_of(std::array{"OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK"},
                               [](const char* name) { return std::getenv(name) != nullptr; });
}

/// MPI's own waiting keeps a core busy. This sleeps once a wait is long, and for so small a share of it that waking
/// late costs little.
void pause_after(std::chrono::nanoseconds waited) {
    constexpr std::chrono::nanoseconds short_wait = std::chrono::milliseconds(2);
    constexpr int share = 64;
    if (waited >= short_wait) {
        std::this_thread::sleep_for(std::min(waited / share, short_wait));
    }
}

void complete(std::vector<MPI_Request>& requests) {
    if (!requests.empty()) {
        MPI_Waitall(static_cast<int>(requests.size()), requests.data(), MPI_STATUSES_IGNORE);
        requests.clear();
    }
}

} // namespace

Ranks::Ranks(sg::Host host) : host_(host) {
    start();
    farewells_.resize(static_cast<std::size_t>(count_));
    for (int rank = 0; rank < count_; ++rank) {
        if ((rank == 0) != (own_ == 0)) {
            peers_.push_back(rank);
        }
    }
}

void Ranks::start() {
    int is_running = 0;
    int has_ended = 0;
    MPI_Initialized(&is_running);
    MPI_Finalized(&has_ended);
    if (has_ended != 0) {
        throw sg::InvalidInput("MPI has ended in this process and cannot start again. A program that makes several "
                               "runs must call MPI_Init and MPI_Finalize itself");
    }
    if (is_running == 0) {
        if (!is_launched()) {
            return;
        }
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
        has_started_mpi_ = true;
    }
    MPI_Comm_dup(MPI_COMM_WORLD, &communicator_);
    MPI_Comm_set_errhandler(communicator_, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(communicator_, &own_);
    MPI_Comm_size(communicator_, &count_);
}

Ranks::~Ranks() {
    if (communicator_ == MPI_COMM_NULL) {
        return;
    }
    leave(SG_STOP, "the run has ended");
    for (const int peer : peers_) {
        while (farewells_[peer].empty()) {
            take(peer, false);
        }
    }
    complete(farewell_sends_);
    MPI_Comm_free(&communicator_);
    if (has_started_mpi_) {
        MPI_Finalize();
    }
}

void Ranks::post(Tag tag, std::span<const std::byte> content, std::vector<MPI_Request>& requests) {
    for (const int peer : peers_) {
        MPI_Isend(content.data(), static_cast<int>(content.size()), MPI_BYTE, peer, static_cast<int>(tag),
                  communicator_, &requests.emplace_back());
        bytes_ += static_cast<double>(content.size());
    }
}

void Ranks::send(Tag tag, std::span<const std::byte> content) {
    if (!std::in_range<int>(content.size())) {
        throw sg::InvalidInput("there are too many variables: a message of ", content.size(),
                               " bytes is beyond MPI's limit of 2 GiB");
    }
    post(tag, content, sends_);
    complete(sends_);
}

void Ranks::leave(sg_status status, std::string_view reason) {
    if (own_farewell_.empty()) {
        own_farewell_ = sg::concat(static_cast<char>(status), reason);
        post(Tag::farewell, std::as_bytes(std::span(own_farewell_)), farewell_sends_);
    }
}

Tag Ranks::take(int sender, bool heeds_stop) {
    const auto begin = std::chrono::steady_clock::now();
    MPI_Status status{};
    for (int has_come = 0;; pause_after(std::chrono::steady_clock::now() - begin)) {
        if (heeds_stop) {
            host_.check_stop();
        }
        MPI_Iprobe(sender, MPI_ANY_TAG, communicator_, &has_come, &status);
        if (has_come != 0) {
            break;
        }
    }
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    inbox_bytes_ = static_cast<std::size_t>(length);
    inbox_.resize(inbox_bytes_ / sizeof(double) + 1);
    MPI_Recv(inbox_.data(), length, MPI_BYTE, sender, status.MPI_TAG, communicator_, MPI_STATUS_IGNORE);
    bytes_ += length;
    const auto tag = static_cast<Tag>(status.MPI_TAG);
    if (tag == Tag::farewell) {
        farewells_[sender] = text();
    }
    return tag;
}

Tag Ranks::receive(int sender) {
    const std::string& farewell = farewells_[sender];
    const Tag tag = farewell.empty() ? take(sender, true) : Tag::farewell;
    if (tag == Tag::farewell) {
        throw sg::Error(static_cast<std::int8_t>(farewell.front()), farewell.substr(1));
    }
    return tag;
}

sg::ConstMap Ranks::numbers() const {
    return {inbox_.data(), static_cast<sg::Index>(inbox_bytes_ / sizeof(double))};
}

std::string_view Ranks::text() const {
    return {reinterpret_cast<const char*>(inbox_.data()), inbox_bytes_};
}

} // namespace mpi_sum
