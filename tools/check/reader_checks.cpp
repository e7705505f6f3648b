// Readers, on a few odd files and on the user's sample.
#include "checks.hpp"
#include "cli/support/engine.hpp"
#include "trial.hpp"

#include <fstream>

namespace cli::check {
namespace {

struct Input {
    std::string name;
    std::string content;
    bool is_sample = false;
};

std::string read_sample(const Subject& subject, const Trial& trial) {
    if (trial.functions<sg_reader>().binary == 0) {
        return read_text(trial.run(), subject.sample_file);
    }
    std::ifstream file(to_path(subject.sample_file), std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

std::vector<Input> inputs_for(const Subject& subject, const Trial& trial) {
    std::vector<Input> inputs;
    for (const char* text : {"", "\n", "a,b\n1,2\n3,4\n", "1 2\n3 4", "1,2\n3\n", "1,nan\n2,3\n", "-1\n", "word\n"}) {
        inputs.push_back({"the text " + Json(text).dump(), text});
    }
    if (!subject.sample_file.empty()) {
        const std::string sample = read_sample(subject, trial);
        inputs.push_back({subject.sample_file, sample, true});
        constexpr std::size_t cuts = 8;
        for (std::size_t cut = 1; cut < cuts; ++cut) {
            const std::size_t length = sample.size() * cut / cuts;
            inputs.push_back(
                {fmt::format("the first {} bytes of {}", length, subject.sample_file), sample.substr(0, length)});
        }
    }
    return inputs;
}

/// One instance that has read one input.
class Reading {
public:
    Reading(const Subject& subject, const Input& input, std::function<void()> pause)
        : trial_(Trial::instantiate(subject)), rest_(input.content), pause_(std::move(pause)) {
        const sg_input stream{sizeof(sg_input), this, input.name.c_str(), std::ssize(rest_), give_bytes};
        const auto request = sg::sized<sg_table_request>();
        table.response_column = -1;
        status = trial_->functions<sg_reader>().read(trial_->self(), &stream, &request, &table);
    }

    [[nodiscard]] std::string failure() const { return trial_->failure(status); }

    sg_status status = SG_OK;
    sg_table table = sg::sized<sg_table>();

private:
    static sg_status give_bytes(const sg_input* input, char* buffer, std::int64_t capacity, std::int64_t* count) {
        Reading& reading = *static_cast<Reading*>(input->context);
        reading.pause_();
        const std::size_t length = reading.rest_.copy(buffer, static_cast<std::size_t>(capacity));
        reading.rest_.remove_prefix(length);
        *count = static_cast<std::int64_t>(length);
        return SG_OK;
    }

    std::unique_ptr<Trial> trial_;
    std::string_view rest_;
    std::function<void()> pause_;
};

std::int64_t entry_count(const sg_table& table) {
    return table.row_starts != nullptr ? table.row_starts[table.rows] : table.rows * table.columns;
}

bool has_ordered_rows(const sg_table& table) {
    if (table.row_starts[0] != 0 || !std::is_sorted(table.row_starts, table.row_starts + table.rows + 1) ||
        (entry_count(table) > 0 && table.column_indices == nullptr)) {
        return false;
    }
    for (std::int64_t row = 0; row < table.rows; ++row) {
        std::int32_t previous = -1;
        for (std::int64_t k = table.row_starts[row]; k < table.row_starts[row + 1]; ++k) {
            if (table.column_indices[k] <= previous || table.column_indices[k] >= table.columns) {
                return false;
            }
            previous = table.column_indices[k];
        }
    }
    return true;
}

/// Null for a well-formed table.
const char* fault_of(const sg_table& table) {
    if (table.rows < 0 || table.columns < 0 || table.response_column < -1 || table.response_column >= table.columns) {
        return "a size or a response column that is out of range";
    }
    if (table.row_starts != nullptr && !has_ordered_rows(table)) {
        return "sparse rows that are out of order or out of range";
    }
    const auto values = items(table.values, entry_count(table));
    if (std::ssize(values) != entry_count(table)) {
        return "no values";
    }
    if (std::any_of(values.begin(), values.end(), [](double value) { return std::isnan(value); })) {
        return "a value that is NaN";
    }
    for (const auto texts : {items(table.names, table.columns), items(table.labels, table.rows)}) {
        if (std::find(texts.begin(), texts.end(), nullptr) != texts.end()) {
            return "a null name or label";
        }
    }
    return nullptr;
}

} // namespace

void check_recognition(const Subject& subject) {
    const auto trial = Trial::instantiate(subject);
    for (const Input& input : inputs_for(subject, *trial)) {
        const std::int32_t score =
            trial->functions<sg_reader>().recognise(input.content.data(), std::ssize(input.content));
        if (score < (input.is_sample ? 1 : 0) || score > 100) {
            fail(fmt::format("It gives {} the score {}.", input.name, score));
        }
    }
}

void check_tables(const Subject& subject) {
    bool has_read = false;
    std::string complaint;
    for (const Input& input : inputs_for(subject, *Trial::instantiate(subject))) {
        const Reading reading(subject, input, [] {});
        if (reading.status == SG_OK) {
            if (const char* fault = fault_of(reading.table)) {
                fail(fmt::format("From {} it made a table with {}.", input.name, fault));
            }
            has_read = true;
        } else if (input.is_sample) {
            fail(fmt::format("It cannot read the sample: {}", reading.failure()));
        } else if (reading.status != SG_INVALID) {
            complaint =
                fmt::format("It should refuse {} with SG_INVALID, but failed: {}", input.name, reading.failure());
        }
    }
    if (!complaint.empty()) {
        warn(complaint);
    }
    if (!has_read) {
        skip("It refused every input. Give a file in its format with --sample FILE.");
    }
}

Outputs exercise_reader(const Subject& subject, const Exercise& exercise) {
    std::vector<Input> inputs = inputs_for(subject, *Trial::instantiate(subject));
    if (exercise.seed != 0) {
        std::rotate(inputs.begin(), inputs.begin() + 3, inputs.end());
    }
    Outputs outputs;
    for (const Input& input : inputs) {
        const Reading reading(subject, input, exercise.pause);
        exercise.pause();
        outputs.push_back(reading.status);
        if (reading.status == SG_OK && fault_of(reading.table) == nullptr) {
            const auto values = items(reading.table.values, entry_count(reading.table));
            outputs.insert(outputs.end(), values.begin(), values.end());
        }
    }
    return outputs;
}

} // namespace cli::check
