// A reader of plain PGM images: "P2", the width, the height, the white level, then the pixels row by row.
#include <subgrad/subgrad.hpp>

struct MyReader : sg::Reader {
    static constexpr sg::About about{.name = "pgm", .summary = "A plain PGM image, as a table of its grey levels."};
    std::vector<double> pixels; // The table points into this.

    // From 0 to 100. The reader with the highest score gets the file.
    static int recognise(std::string_view head) {
        return head.starts_with("P2 ") || head.starts_with("P2\n") ? 100 : 0;
    }

    void read(const sg_input& input, const sg_table_request& request, sg_table& table) {
        if (request.needed_count > 0 || request.ignored_count > 0) {
            throw sg::InvalidInput("an image is read whole, so columns cannot be chosen");
        }
        if (next_word(input) != "P2") {
            throw sg::InvalidInput(input.name, " does not begin with P2");
        }
        table.columns = next_number(input, "the width");
        table.rows = next_number(input, "the height");
        next_number(input, "the white level");
        while (std::ssize(pixels) < table.rows * table.columns) {
            pixels.push_back(next_number(input, "a pixel"));
        }
        table.values = pixels.data();
    }

    // The host has undone gzip, UTF-16 and Windows line ends. For large files, read blocks instead of letters.
    static std::string next_word(const sg_input& input) {
        std::string word;
        bool in_comment = false;
        for (char letter = 0; sg::read(input, &letter, 1) == 1;) {
            in_comment = letter == '#' || (in_comment && letter != '\n');
            if (!in_comment && letter != ' ' && letter != '\t' && letter != '\n') {
                word += letter;
            } else if (!word.empty() && !in_comment) {
                break;
            }
        }
        return word;
    }

    static std::uint16_t next_number(const sg_input& input, const char* what) {
        const std::string word = next_word(input);
        std::uint16_t number = 0;
        const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
        if (error != std::errc() || *end != '\0') {
            throw sg::InvalidInput(input.name, ": ", what, " is missing or not a whole number up to 65535");
        }
        return number;
    }
};

SG_COMPONENT(MyReader)
