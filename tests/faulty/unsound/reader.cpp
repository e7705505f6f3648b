#include "fault.hpp"

namespace unsound {

struct Reader : Faulty<sg::Reader> {
    static constexpr sg::About about{"unsound", "A file that starts with '#bytes', as one column of its bytes."};
    std::vector<double> values = {};

    /// Wrong for a file that starts with '#loud', since it has no instance to tell it a fault.
    static int recognise(std::string_view head) {
        if (head.starts_with("#loud")) {
            return 1000;
        }
        return head.starts_with("#bytes") ? 100 : 0;
    }

    void read(const sg_input& input, const sg_table_request& /*request*/, sg_table& table) {
        std::string text(100, '\0');
        sg::check(input.read(&input, text.data(), std::ssize(text), &table.rows));
        if (recognise(text) == 0) {
            throw sg::InvalidInput(input.name, " does not start with '#bytes'");
        }
        for (const char byte : text) {
            count_call();
            values.push_back(fault == "nan" ? sg::undefined : byte);
        }
        table.columns = 1;
        table.values = fault == "half" ? nullptr : values.data();
    }
};

SG_COMPONENT(Reader)

} // namespace unsound
