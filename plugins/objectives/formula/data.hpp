// The table of a formula: reading it, and telling the user which names were not found in it.
#pragma once

#include "common/formula/table.hpp"
#include <subgrad/toolkit/data/dataset.hpp>

namespace formula {

/// As a member, `formula::Data data{*this};` declares data=, columns= and ignore=.
class Data {
public:
    explicit Data(sg::Component& owner);

    /// nullptr where the formula has no data=. The numbers last as long as this object.
    const Table* read();
    /// Lists the variables, and warns of those that look like a mistyped column.
    void note_variables(const std::vector<std::string>& variables) const;

private:
    sg::Host host_;
    Table table_;
    std::string columns_;
    std::string ignore_;
    sg::Table dense_;
    sg::data::RowMatrix from_sparse_;
};

} // namespace formula
