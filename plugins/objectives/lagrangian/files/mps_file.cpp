#include "model_file.hpp"
#include "mps_sections.hpp"

#include <subgrad/cpp/spelling.hpp>
#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace lagrangian {
namespace {

using ReadFields = void (MpsSections::*)(const Words&);

/// The fields of fixed MPS, in which a name may hold spaces. Empty ones are left out.
Words fixed_fields(std::string_view line) {
    constexpr std::array<std::pair<std::size_t, std::size_t>, 6> fields{
        {{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}};
    const auto between = [&](std::size_t begin, std::size_t end) {
        return sg::text::trim(line.substr(std::min(begin, line.size()), end - begin));
    };
    Words words;
    std::size_t passed = 0;
    bool has_clear_gaps = between(fields.back().second, std::string_view::npos).empty();
    for (const auto& [begin, end] : fields) {
        has_clear_gaps = has_clear_gaps && between(passed, begin).empty();
        passed = end;
        if (!between(begin, end).empty()) {
            words.push_back(between(begin, end));
        }
    }
    if (!has_clear_gaps || words.empty()) {
        throw sg::InvalidInput("earlier lines can only be fixed MPS, but this one does not keep to its columns");
    }
    return words;
}

/// Before anything else, because such a section may even follow ENDATA.
void refuse_nonlinear_sections(const Text& text) {
    const std::map<std::string, std::string_view> features = {
        {"quadobj", "quadratic terms"},         {"qmatrix", "quadratic terms"},
        {"qsection", "quadratic terms"},        {"qcmatrix", "quadratic terms"},
        {"csection", "conic constraints"},      {"sos", "special ordered sets (SOS)"},
        {"sets", "special ordered sets (SOS)"}, {"indicators", "indicator constraints"}};
    std::string found;
    std::size_t first_line = 0;
    for (std::size_t line = 1; line <= text.lines.size(); ++line) {
        const std::string_view content = text.lines[line - 1];
        const auto feature = features.find(sg::lower_case(content.substr(0, content.find_first_of(white_space))));
        if (feature != features.end() && found.find(feature->second) == std::string::npos) {
            first_line = found.empty() ? line : first_line;
            found += sg::concat(found.empty() ? "" : " and ", feature->second);
        }
    }
    if (!found.empty()) {
        throw SyntaxError(text, first_line, unsupported(found));
    }
}

/// Follows the sections of a file, and hands each line of data to the right function.
class MpsReader {
public:
    explicit MpsReader(bool is_fixed) : is_fixed_(is_fixed) {}

    void read_line(std::string_view line) {
        const Words words = words_of(line);
        if (words.empty() || line.starts_with('*')) {
            return;
        }
        if (seen_.contains("endata")) {
            throw sg::InvalidInput("expected nothing after ENDATA, but found ", sg::text::quote(words[0]));
        }
        if (words[0].data() == line.data() && open_section(words)) {
            return;
        }
        if (read_fields_ == nullptr) {
            throw sg::InvalidInput("expected a section such as ROWS at the start of the line, but found ",
                                   sg::text::quote(words[0]));
        }
        (sections_.*read_fields_)(is_fixed_ && read_fields_ != &MpsSections::read_sense ? fixed_fields(line) : words);
    }

    Draft finish() {
        if (!seen_.contains("endata")) {
            throw sg::InvalidInput("the file ends without ENDATA; it may have been cut short");
        }
        return sections_.finish();
    }

private:
    /// Gives false where the words are data, which free MPS need not indent.
    bool open_section(const Words& words) {
        static const std::map<std::string, ReadFields> readers = {{"name", nullptr},
                                                                  {"objsense", &MpsSections::read_sense},
                                                                  {"objsens", &MpsSections::read_sense},
                                                                  {"objname", &MpsSections::read_objective_name},
                                                                  {"rows", &MpsSections::read_row},
                                                                  {"columns", &MpsSections::read_column},
                                                                  {"rhs", &MpsSections::read_right_hand_side},
                                                                  {"ranges", &MpsSections::read_range},
                                                                  {"bounds", &MpsSections::read_bound},
                                                                  {"endata", nullptr}};
        const auto reader = readers.find(sg::lower_case(words[0]));
        if (reader == readers.end()) {
            return false;
        }
        const bool has_argument = words.size() == 2 && reader->first.starts_with("obj");
        if (words.size() > 1 && !has_argument && !(reader->first == "name" && read_fields_ == nullptr)) {
            return false;
        }
        if (!seen_.insert(reader->first).second) {
            throw sg::InvalidInput("the section ", words[0], " comes a second time");
        }
        read_fields_ = reader->second;
        if (has_argument) {
            (sections_.*std::exchange(read_fields_, nullptr))({words[1]});
        }
        return true;
    }

    bool is_fixed_;
    MpsSections sections_;
    ReadFields read_fields_ = nullptr;
    std::set<std::string> seen_;
};

Draft read_mps_as(const Text& text, bool is_fixed) {
    MpsReader reader(is_fixed);
    std::size_t line = 0;
    try {
        while (line < text.lines.size()) {
            reader.read_line(text.lines[line++]);
        }
        return reader.finish();
    } catch (const sg::InvalidInput& fault) {
        throw SyntaxError(text, line, fault.what());
    }
}

/// Where neither layout fits, the one that fits for longer has found the real fault.
Draft read_free_or_fixed(const Text& text) {
    try {
        return read_mps_as(text, false);
    } catch (const SyntaxError& as_free) {
        try {
            return read_mps_as(text, true);
        } catch (const SyntaxError& as_fixed) {
            throw SyntaxError(as_fixed.line > as_free.line ? as_fixed : as_free);
        }
    }
}

} // namespace

Draft read_mps(const Text& text) {
    refuse_nonlinear_sections(text);
    Draft draft = read_free_or_fixed(text);
    if (draft.model.sense > 0 && text.lines.front().starts_with("*SENSE:Max")) {
        draft.notes.emplace_back("the objective is minimised, because only a comment says to maximise it; a line "
                                 "OBJSENSE MAX before ROWS would.");
    }
    return draft;
}

} // namespace lagrangian
