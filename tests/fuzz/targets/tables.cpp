// The bundled readers, under a host with little memory.
#include "harness.hpp"
#include "targets.hpp"

#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <memory>
#include <random>
#include <span>

namespace fuzz {
namespace {

const sg_component& reader_named(std::string_view name) {
    const sg_catalogue& catalogue = *sg_engine_catalogue(shared_engine());
    for (const sg_listing& listing : std::span(catalogue.listings, catalogue.listing_count)) {
        if (listing.name == name && std::string_view(listing.kind) == SG_KIND_READER) {
            return *listing.component;
        }
    }
    throw std::logic_error("there is no such reader");
}

/// Gives each parameter its default, or where it has dice, now and then another of its choices.
class ReaderHost {
public:
    ReaderHost(const sg_component& reader, std::minstd_rand* dice) {
        for (const sg_parameter& parameter : std::span(reader.parameters, reader.parameter_count)) {
            values_[parameter.name] = parameter.default_value;
            if (dice != nullptr && parameter.type == SG_WORD && (*dice)() % 2 == 0) {
                const std::vector<std::string> words = engine::split(parameter.range, '|');
                values_[parameter.name] = words[(*dice)() % words.size()];
            }
        }
        abi_.size = sizeof(abi_);
        abi_.context = this;
        abi_.threads = 1;
        abi_.memory = memory;
        abi_.text = [](const sg_host* host, const char* name) { return of(host).values_.at(name).c_str(); };
        abi_.has_value = [](const sg_host* host, const char* name) { return *host->text(host, name) != '\0' ? 1 : 0; };
        abi_.integer = [](const sg_host* host, const char* name) {
            return static_cast<std::int64_t>(engine::parse_number(host->text(host, name)).value_or(0));
        };
        abi_.fail = [](const sg_host* host, sg_status status, const char* message) {
            of(host).failure_ = message;
            return status;
        };
        abi_.counter = [](const sg_host* host, const char* /*name*/) { return &of(host).counter_; };
        abi_.note = [](const sg_host* /*host*/, const char* /*message*/) {};
        abi_.should_stop = [](const sg_host* /*host*/) { return 0; };
        abi_.parallel_for = [](const sg_host* /*host*/, std::int64_t count, auto task, void* data) {
            for (std::int64_t index = 0; index < count; ++index) {
                task(data, index);
            }
        };
    }
    ReaderHost(const ReaderHost&) = delete;
    ReaderHost& operator=(const ReaderHost&) = delete;
    ~ReaderHost() = default;

    [[nodiscard]] const sg_host* abi() const { return &abi_; }
    [[nodiscard]] const std::string& failure() const { return failure_; }

private:
    static ReaderHost& of(const sg_host* host) { return *static_cast<ReaderHost*>(host->context); }

    std::map<std::string, std::string> values_;
    std::string failure_;
    double counter_ = 0;
    sg_host abi_{};
};

sg_table_request some_request(std::minstd_rand& dice) {
    static constexpr std::array columns{"1", "2", "3", "a", "b"};
    const auto some_column = [&] { return &columns.at(dice() % columns.size()); };
    const auto none_or_one = [&] { return static_cast<std::int64_t>(dice() % 2); };
    const std::uint64_t flags = dice() & (SG_READ_ONLY_NEEDED | SG_READ_LABELS);
    return {sizeof(sg_table_request), flags, some_column(), none_or_one(), some_column(), none_or_one()};
}

void check_texts(const char* const* texts, std::int64_t count) {
    for (std::int64_t i = 0; texts != nullptr && i < count; ++i) {
        expect(std::strchr(texts[i], '\r') == nullptr, "a name comes from the text");
    }
}

void check_table(const sg_table& table, const sg_table_request& request) {
    expect(table.rows >= 0 && table.columns >= 0 && table.response_column < table.columns, "the sizes agree");
    const bool is_sparse = table.row_starts != nullptr;
    const std::span values(table.values, is_sparse ? table.row_starts[table.rows] : table.rows * table.columns);
    expect(std::none_of(values.begin(), values.end(), [](double x) { return std::isnan(x); }), "no value is NaN");
    for (std::int64_t row = 0; is_sparse && row < table.rows; ++row) {
        std::int64_t previous = -1;
        for (std::int64_t entry = table.row_starts[row]; entry < table.row_starts[row + 1]; ++entry) {
            expect(std::exchange(previous, table.column_indices[entry]) < table.column_indices[entry], "columns rise");
        }
        expect(previous < table.columns, "entries are inside the table");
    }
    for (const std::int64_t column : std::span(table.needed_columns, request.needed_count)) {
        expect(column >= 0 && column < table.columns, "needed columns are inside the table");
    }
    check_texts(table.names, table.columns);
    check_texts(table.labels, table.rows);
}

bool read_table(const sg_component& reader, std::string_view text, std::minstd_rand* dice) {
    const ReaderHost host(reader, dice);
    void* self = nullptr;
    expect(reader.create(host.abi(), &self) == SG_OK, "a reader is created");
    const std::unique_ptr<void, decltype(reader.destroy)> owner(self, reader.destroy);

    const auto& functions = *static_cast<const sg_reader*>(reader.functions);
    const std::int32_t score = functions.recognise(text.data(), std::ssize(text));
    expect(score >= 0 && score <= 100, "a score is from 0 to 100");
    const sg_table_request request =
        dice != nullptr ? some_request(*dice) : sg_table_request{sizeof(sg_table_request), 0, nullptr, 0, nullptr, 0};
    sg_table table{sizeof(sg_table), 0, 0, nullptr, nullptr, nullptr, nullptr, nullptr, -1, nullptr};
    const sg_status status = functions.read(self, &TextInput(text).abi(), &request, &table);
    if (status == SG_OK) {
        check_table(table, request);
    }
    expect(status == SG_OK || status == SG_INVALID, host.failure());
    return status == SG_OK;
}

} // namespace

bool table(const char* reader, std::string_view bytes) {
    const std::optional<std::string> text = decoded(bytes);
    if (!text) {
        return false;
    }
    // The length picks the options, so most mutations keep them.
    std::minstd_rand dice(bytes.size());
    read_table(reader_named(reader), *text, &dice);
    return read_table(reader_named(reader), *text, nullptr);
}

} // namespace fuzz
