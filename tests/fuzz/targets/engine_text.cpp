// The engine's own parsers.
#include "harness.hpp"
#include "targets.hpp"

#include "input/choice.hpp"
#include "loading/parameter_rules.hpp"
#include "support/failure.hpp"

#include <subgrad/cpp/basics.hpp>
#include <subgrad/toolkit/text/decoder.hpp>

#include <array>
#include <cmath>
#include <cstdio>
#include <memory>
#include <unistd.h>

namespace fuzz {
namespace {

std::optional<std::string> decoded_in_pieces(std::string_view bytes) {
    // The encoding is told from the first piece: by its mark, or else by up to 1024 bytes.
    const bool has_mark = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
    std::size_t length = has_mark || bytes.find('\0') == std::string_view::npos ? 4 : 1024;
    sg::text::Decoder decoder;
    std::string text;
    try {
        do {
            std::string piece(bytes.substr(0, length));
            bytes.remove_prefix(piece.size());
            decoder.decode(piece, bytes.empty());
            text += piece;
            length = length % 7 + 1;
        } while (!bytes.empty());
    } catch (const sg::InvalidInput&) {
        return std::nullopt;
    }
    return text;
}

void parse_as_every_type(const std::string& text) {
    for (const sg_parameter_type type : {SG_REAL, SG_INTEGER, SG_BOOLEAN, SG_WORD, SG_NUMBERS}) {
        const sg_parameter parameter{sizeof(sg_parameter), "p", type, "", type == SG_WORD ? "on|off" : "[0, 9]", ""};
        try {
            for (const double number : engine::parse_value(parameter, text).numbers) {
                expect(number >= 0 && number <= 9, "a value is in its range");
            }
        } catch (const engine::Failure& failure) {
            expect(failure.status() == SG_INVALID, failure.what());
        }
    }
}

/// The path of a file with no name, which holds the bytes until the next call.
std::string scratch_file(std::string_view bytes) {
    static const int file = fileno(std::tmpfile());
    expect(pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes) && ftruncate(file, std::ssize(bytes)) == 0,
           "the scratch file is written");
    return fmt::format("/dev/fd/{}", file);
}

sg_status flat_function(void* /*self*/, std::int64_t /*n*/, const double* /*x*/, double* value, double* /*slopes*/) {
    *value = 0;
    return SG_OK;
}

} // namespace

bool text_decoder(std::string_view bytes) {
    const std::optional<std::string> text = decoded(bytes);
    expect(text == decoded_in_pieces(bytes), "the text does not depend on where the pieces end");
    if (!text) {
        return false;
    }
    expect(text->find('\r') == std::string::npos, "each line ends with a line feed alone");
    expect(decoded(" " + *text) == " " + *text, "the text is valid UTF-8");
    return true;
}

bool choice_text(std::string_view bytes) {
    try {
        const engine::Choice choice = engine::parse_choice(SG_KIND_STEP, std::string(bytes));
        expect(!choice.name().empty(), "a choice has a name");
        for (const engine::Argument& argument : choice.arguments) {
            expect(!argument.name.empty(), "an argument has a name");
            parse_as_every_type(argument.text);
        }
        return true;
    } catch (const engine::Failure& failure) {
        expect(failure.status() == SG_INVALID, failure.what());
        return false;
    }
}

bool point_file(std::string_view bytes) {
    static constexpr std::array names{"a", "b", "=c"};
    sg_objective_info info{};
    info.size = sizeof(info);
    info.dimension = names.size();
    info.names = names.data();
    info.flags = SG_OBJECTIVE_VALUES_ONLY;
    const std::unique_ptr<sg_run, decltype(&sg_run_destroy)> run(sg_run_create(shared_engine()), sg_run_destroy);
    sg_run_use_callback(run.get(), &info, flat_function, nullptr);
    sg_run_set_text(run.get(), "threads", "1");
    sg_run_set_text(run.get(), "start", scratch_file(bytes).c_str());
    const sg_result& result = *sg_run_evaluate(run.get());
    if (result.outcome == SG_INPUT_ERROR) {
        return false;
    }
    expect(result.outcome == SG_EVALUATED, result.message);
    expect(std::all_of(result.x, result.x + result.n, [](double x) { return std::isfinite(x); }), "a point is finite");
    return true;
}

} // namespace fuzz
