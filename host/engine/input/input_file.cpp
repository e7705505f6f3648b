#include "input/input_file.hpp"

#include "support/platform.hpp"
#include "support/text.hpp"

#include <subgrad/cpp/spelling.hpp>

#include <cerrno>

namespace engine {
namespace {

/// Small enough to stay in the cache while it is decoded.
constexpr std::size_t piece_bytes = std::size_t{1} << 17U;

std::string similar_file_hint(const std::filesystem::path& missing) {
    constexpr std::size_t most_compared = 1000;
    std::vector<std::string> names;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(missing.has_parent_path() ? missing.parent_path() : ".", error), end;
         !error && entry != end && names.size() < most_compared; entry.increment(error)) {
        names.push_back(to_utf8(entry->path().filename()));
    }
    const std::string_view nearest = sg::nearest_word(to_utf8(missing.filename()), names);
    const std::filesystem::path similar = missing.parent_path() / to_path(nearest);
    return nearest.empty() || similar == missing ? "" : fmt::format(". Did you mean '{}'?", to_utf8(similar));
}

} // namespace

InputFile::InputFile(Context& context, const std::string& path)
    : context_(context), name_(path == "-" ? "standard input" : path) {
    context.files.add_input(path);
    const std::filesystem::path location = to_path(path);
    std::error_code error;
    if (std::filesystem::is_directory(location, error)) {
        refuse("'{}' is a folder; give a file", path);
    }
    file_.reset(path == "-" ? open_standard_input() : open_for_reading(location));
    if (!file_) {
        const std::string reason = std::generic_category().message(errno);
        refuse("cannot read '{}': {}{}", name_, reason, similar_file_hint(location));
    }
    if (path != "-" && std::filesystem::is_regular_file(location, error)) {
        file_bytes_ = static_cast<std::int64_t>(std::filesystem::file_size(location, error));
    }
    fetch();
}

void InputFile::fetch() {
    if (context_.is_interrupted() || (context_.is_reading_timed && context_.is_out_of_time())) {
        throw Failure(SG_STOP, "");
    }
    piece_.resize(piece_bytes);
    const int count = gzread(file_.get(), piece_.data(), piece_bytes);
    int error = Z_OK;
    const char* reason = gzerror(file_.get(), &error);
    if (error != Z_OK) {
        if (context_.is_interrupted()) {
            throw Failure(SG_STOP, "");
        }
        refuse("cannot read '{}', which is damaged or cut short: {}", name_, reason);
    }
    piece_.resize(static_cast<std::size_t>(count));
    delivered_ = 0;
    is_last_piece_ = piece_.size() < piece_bytes;
    const std::int64_t done = file_bytes_ >= 0 ? gzoffset(file_.get()) : gztell(file_.get());
    refuse_vast_expansion(done);
    context_.report_reading(name_, done, is_last_piece_ ? done : file_bytes_);
}

/// A table may well be longer than the memory, as text. One that also shrinks a hundredfold is all but empty, and its
/// numbers would take more room than their digits.
void InputFile::refuse_vast_expansion(std::int64_t compressed) const {
    constexpr double vast_ratio = 100;
    constexpr double enough_to_tell = 64e6;
    const auto expanded = static_cast<double>(gztell(file_.get()));
    const double ratio = expanded / static_cast<double>(compressed);
    const double whole = ratio * static_cast<double>(file_bytes_);
    if (expanded > enough_to_tell && ratio > vast_ratio && context_.memory > 0 &&
        whole > static_cast<double>(context_.memory)) {
        refuse("'{}' expands to about {:.0f} MB, and the memory is limited to {} MB. To read it all the same, unpack "
               "it first",
               name_, whole / 1e6, context_.memory / 1'000'000);
    }
}

void InputFile::decode(sg::text::Decoder& decoder, std::string& bytes) const {
    try {
        decoder.decode(bytes, is_last_piece_);
    } catch (const sg::InvalidInput& error) {
        refuse("cannot read '{}': {}", name_, error.what());
    }
}

void InputFile::decode_piece() {
    if (!decoder_) {
        return;
    }
    const bool was_noted = decoder_->used_code_page();
    decode(*decoder_, piece_);
    if (decoder_->used_code_page() && !was_noted) {
        context_.note(fmt::format("{} is not UTF-8, so its letters were read as Windows-1252.", name_));
    }
}

std::string InputFile::head(bool binary) const {
    std::string bytes = piece_;
    if (!binary) {
        sg::text::Decoder decoder;
        decode(decoder, bytes);
    }
    return bytes;
}

const sg_input& InputFile::open(bool binary) {
    if (!binary) {
        decoder_.emplace();
    }
    decode_piece();
    abi_.size = sizeof(abi_);
    abi_.context = this;
    abi_.name = name_.c_str();
    abi_.expected_bytes = gzdirect(file_.get()) != 0 ? file_bytes_ : -1;
    abi_.read = [](const sg_input* input, char* buffer, std::int64_t capacity, std::int64_t* count) {
        auto& file = *static_cast<InputFile*>(input->context);
        return file.context_.guard([&] { *count = file.read(buffer, capacity); });
    };
    return abi_;
}

std::int64_t InputFile::read(char* buffer, std::int64_t capacity) {
    std::int64_t count = 0;
    while (count < capacity && (delivered_ < piece_.size() || !is_last_piece_)) {
        if (delivered_ == piece_.size()) {
            fetch();
            decode_piece();
        }
        const std::size_t copied = piece_.copy(buffer + count, static_cast<std::size_t>(capacity - count), delivered_);
        delivered_ += copied;
        count += static_cast<std::int64_t>(copied);
    }
    discount_time();
    return count;
}

std::string InputFile::read_all_text() {
    open(false);
    std::string text = piece_;
    while (!is_last_piece_) {
        fetch();
        decode_piece();
        text += piece_;
    }
    return text;
}

void InputFile::discount_time() {
    const auto now = Stopwatch::Clock::now();
    if (!context_.is_reading_timed) {
        context_.stopwatch.discount(now - std::exchange(last_read_, now));
    }
}

} // namespace engine
