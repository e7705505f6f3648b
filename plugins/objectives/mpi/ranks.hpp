// Messages between rank 0 and the other ranks. Nothing else in the plugin calls MPI.
#pragma once

#include <subgrad/cpp/host.hpp>

#include <mpi.h>

#include <span>

namespace mpi_sum {

enum class Tag : std::uint8_t {
    terms,
    constants,
    assumption,
    value_wanted,
    subgradient_wanted,
    parts_wanted,
    answer,
    declined,
    farewell
};

/// Rank 0 talks to each worker, and a worker to rank 0 alone. The last message each way is a farewell, which the
/// destructor sends and awaits, so no rank is left waiting however another one ends.
class Ranks {
public:
    /// Outside mpirun there is one rank, and MPI is not started.
    explicit Ranks(sg::Host host);
    Ranks(const Ranks&) = delete;
    Ranks& operator=(const Ranks&) = delete;
    ~Ranks();

    [[nodiscard]] int own() const { return own_; }
    [[nodiscard]] int count() const { return count_; }
    /// The contents of all messages that this rank has sent and received.
    [[nodiscard]] double bytes() const { return bytes_; }

    /// From rank 0 to all workers, or from a worker to rank 0.
    void send(Tag tag, std::span<const std::byte> content);
    void send(Tag tag, sg::In numbers) { send(tag, std::as_bytes(std::span(numbers.data(), numbers.size()))); }
    void send_text(Tag tag, std::string_view text) { send(tag, std::as_bytes(std::span(text))); }

    /// Waits for that rank's next message. Throws when this rank should stop, and on a farewell with its reason.
    Tag receive(int sender);
    /// The latest message received.
    [[nodiscard]] sg::ConstMap numbers() const;
    [[nodiscard]] std::string_view text() const;

    /// Sends the farewell, unless that is done. The receiver fails with this status and reason.
    void leave(sg_status status, std::string_view reason);

private:
    void start();
    void post(Tag tag, std::span<const std::byte> content, std::vector<MPI_Request>& requests);
    Tag take(int sender, bool heeds_stop);

    sg::Host host_;
    MPI_Comm communicator_ = MPI_COMM_NULL;
    bool has_started_mpi_ = false;
    int own_ = 0;
    int count_ = 1;
    std::vector<int> peers_;
    double bytes_ = 0;

    std::vector<MPI_Request> sends_;
    std::vector<double> inbox_;
    std::size_t inbox_bytes_ = 0;

    // A farewell is the status as one character, and then the reason.
    std::string own_farewell_;
    std::vector<MPI_Request> farewell_sends_;
    std::vector<std::string> farewells_; ///< by rank; empty until it has come
};

} // namespace mpi_sum
