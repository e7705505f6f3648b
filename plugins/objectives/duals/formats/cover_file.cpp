#include "cover_file.hpp"
#include "number_list.hpp"

#include <subgrad/toolkit/text/words.hpp>

#include <algorithm>

namespace duals {
namespace {

struct CoverSize {
    std::int32_t rows = 0;
    std::int32_t columns = 0;
};

CoverSize read_cover_size(Cursor& cursor) {
    const CoverSize size{cursor.whole(1, largest_count, "the number of rows"),
                         cursor.whole(1, largest_count, "the number of columns")};
    // Either layout has a number for each column, and one for each row that is covered.
    cursor.expect_at_least(std::max(size.rows, size.columns),
                           sg::text::counted(size.rows, "row") + " and " + sg::text::counted(size.columns, "column"));
    return size;
}

/// Reads a count and that many indices as a further list, and gives the number of repeats among them.
std::int64_t read_list(Cursor& cursor, Lists& lists, std::int32_t indices, const char* owner, const char* member) {
    const std::int64_t number = lists.count() + 1;
    const std::int32_t length = cursor.whole(0, largest_count, "the number of ", member, "s of ", owner, " ", number);
    for (std::int32_t k = 0; k < length; ++k) {
        lists.entries.push_back(cursor.whole(1, indices, "a ", member, " of ", owner, " ", number) - 1);
    }
    const auto first = lists.entries.end() - length;
    if (!std::is_sorted(first, lists.entries.end())) {
        std::sort(first, lists.entries.end());
    }
    lists.entries.erase(std::unique(first, lists.entries.end()), lists.entries.end());
    lists.close();
    return length - std::ssize(lists[number - 1]);
}

Cover read_scp(Cursor& cursor) {
    const CoverSize size = read_cover_size(cursor);
    Cover cover;
    cover.rows = size.rows;
    for (std::int32_t j = 0; j < size.columns; ++j) {
        cover.costs.push_back(cursor.number("the cost of column ", j + 1));
    }
    Lists rows;
    while (rows.count() < size.rows) {
        cover.repeats += read_list(cursor, rows, size.columns, "row", "column");
    }
    cursor.expect_end("the last row");
    cover.columns = rows.transposed(size.columns);
    return cover;
}

Cover read_rail(Cursor& cursor) {
    const CoverSize size = read_cover_size(cursor);
    Cover cover;
    cover.rows = size.rows;
    for (std::int32_t j = 0; j < size.columns; ++j) {
        cover.costs.push_back(cursor.number("the cost of column ", j + 1));
        cover.repeats += read_list(cursor, cover.columns, size.rows, "column", "row");
    }
    cursor.expect_end("the last column");
    return cover;
}

/// "no column covers row 7", or nothing where every row is covered.
std::string uncovered_rows(const Cover& cover) {
    std::vector<char> covered(static_cast<std::size_t>(cover.rows));
    for (const std::int32_t row : cover.columns.entries) {
        covered[row] = 1;
    }
    const std::int64_t count = std::count(covered.begin(), covered.end(), 0);
    if (count == 0) {
        return {};
    }
    return sg::concat("no column covers row ", std::find(covered.begin(), covered.end(), 0) - covered.begin() + 1,
                      count > 1 ? " and " + sg::text::counted(count - 1, "other row") : "");
}

Cover read_either_layout(const NumberList& list) {
    Attempt<Cover> scp(list, read_scp);
    Attempt<Cover> rail(list, read_rail);
    if (!scp.result && !rail.result) {
        if (scp.complaint == rail.complaint) {
            throw sg::InvalidInput(list.file(), ", ", scp.complaint);
        }
        throw sg::InvalidInput(list.file(), " fits neither set cover layout. As scp (the costs, then each row), ",
                               scp.complaint, ". As rail (each column with its cost), ", rail.complaint);
    }
    if (!scp.result || !rail.result) {
        return std::move(scp.result ? *scp.result : *rail.result);
    }
    if (*scp.result == *rail.result) {
        return std::move(*scp.result);
    }
    const auto remark = [](const Cover& cover) {
        const std::string uncovered = uncovered_rows(cover);
        return uncovered.empty() ? "" : ", and then " + uncovered;
    };
    throw sg::InvalidInput(list.file(), " fits both set cover layouts. Give layout=scp if it has the costs and then ",
                           "each row", remark(*scp.result), "; or layout=rail if it has each column with its cost",
                           remark(*rail.result));
}

Cover read_layout(const NumberList& list, CoverLayout layout) {
    Attempt<Cover> attempt(list, layout == CoverLayout::scp ? read_scp : read_rail);
    if (!attempt.result) {
        throw sg::InvalidInput(list.file(), ", ", attempt.complaint);
    }
    return std::move(*attempt.result);
}

} // namespace

Cover read_cover(const sg_input& input, CoverLayout layout) {
    const NumberList list(input);
    Cover cover = layout == CoverLayout::automatic ? read_either_layout(list) : read_layout(list, layout);
    if (const std::string uncovered = uncovered_rows(cover); !uncovered.empty()) {
        throw sg::InvalidInput(list.file(), ": ", uncovered, ", so there is no cover");
    }
    return cover;
}

} // namespace duals
