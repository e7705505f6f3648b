#pragma once

#include "input/choice.hpp"
#include "run/context.hpp"

#include <memory>

namespace engine {

class Instance;

/// An sg_table together with the owner of its memory.
class Table {
public:
    /// Borrows the binding's table of that name, or else reads the file: with the reader that recognises it, or with
    /// the one that `format` among the arguments names.
    Table(Context& context, const std::string& path, const std::vector<Argument>& arguments,
          const sg_table_request& request);
    /// Takes the rows that an embedding program gave. Their columns have numbers but no names.
    Table(const std::vector<double>& numbers, std::int64_t columns, const sg_table_request& request);
    Table(const Table&) = delete;
    Table& operator=(const Table&) = delete;
    ~Table();

    [[nodiscard]] const sg_table& abi() const { return abi_; }

private:
    std::unique_ptr<Instance> reader_;
    std::vector<double> values_;
    std::vector<std::int64_t> needed_columns_;
    sg_table abi_ = {sizeof(sg_table), 0, 0, nullptr, nullptr, nullptr, nullptr, nullptr, -1, nullptr};
};

/// `format`, and the parameters of every reader.
std::vector<std::string> reader_parameter_names(Context& context);

} // namespace engine
