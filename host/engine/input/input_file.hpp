#pragma once

#include "run/context.hpp"

#include <subgrad/toolkit/text/decoder.hpp>

#include <zlib.h>

#include <memory>
#include <string>

namespace engine {

/// A file or standard input as an sg_input: unzipped, and decoded unless it is read as bytes.
class InputFile {
public:
    InputFile(Context& context, const std::string& path);
    InputFile(const InputFile&) = delete;
    InputFile& operator=(const InputFile&) = delete;
    ~InputFile() = default;

    [[nodiscard]] const std::string& name() const { return name_; }
    /// The first bytes, before `open`.
    [[nodiscard]] std::string head(bool binary) const;
    const sg_input& open(bool binary);
    std::string read_all_text();
    /// Keeps the time since the last read off the run's clock: it went into parsing.
    void discount_time();

private:
    void fetch();
    void refuse_vast_expansion(std::int64_t compressed) const;
    void decode(sg::text::Decoder& decoder, std::string& bytes) const;
    void decode_piece();
    std::int64_t read(char* buffer, std::int64_t capacity);

    Context& context_;
    std::string name_;
    std::unique_ptr<gzFile_s, int (*)(gzFile)> file_{nullptr, gzclose};
    std::int64_t file_bytes_ = -1;
    std::string piece_;
    std::size_t delivered_ = 0;
    bool is_last_piece_ = false;
    std::optional<sg::text::Decoder> decoder_;
    Stopwatch::Clock::time_point last_read_ = Stopwatch::Clock::now();
    sg_input abi_{};
};

} // namespace engine
