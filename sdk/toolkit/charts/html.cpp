#include "html.hpp"

#include <subgrad/cpp/basics.hpp>

#include <cmath>

namespace sg::charts {
namespace {

constexpr std::string_view style = R"(
body { font: 16px/1.5 system-ui, sans-serif; color: #1b1b1b; background: #fff; max-width: 66rem; margin: 0 auto;
  padding: 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; line-height: 1.2; margin: .5rem 0 }
h2 { font-size: 1.15rem; margin: 2rem 0 .5rem }
h3 { font-size: 1rem; margin: 0 }
p { margin: .4rem 0 }
header { border-left: .4rem solid #0072b2; background: #f4f6f8; padding: .5rem 1rem }
header.unproven { border-color: #e69f00 }
header.failed { border-color: #d55e00 }
dl { display: flex; flex-wrap: wrap; gap: .4rem 2rem; margin: 1rem 0 }
dt, figcaption { color: #555; font-size: .875rem }
dd { margin: 0; font-variant-numeric: tabular-nums }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 24rem), 1fr)); gap: 1.5rem 2rem }
figure { margin: 0 }
svg.chart { display: block; width: 100%; max-width: 34rem; font-size: 14px }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; padding: 0; margin: 0; list-style: none; font-size: .875rem }
.legend svg { vertical-align: middle; margin-right: .3rem }
.scroll { overflow-x: auto; margin-bottom: 1rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { text-align: left; padding: .15rem 1.2rem .15rem 0; border-bottom: 1px solid #ddd; white-space: nowrap }
pre { background: #f4f6f8; padding: .75rem; white-space: pre-wrap }
)";

} // namespace

std::string escaped(std::string_view text) {
    std::string html;
    for (const char letter : text) {
        const bool is_markup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
        html += is_markup ? concat("&#", int{letter}, ';') : std::string(1, letter);
    }
    return html;
}

std::string rounded(double number, int digits) {
    if (!std::isfinite(number)) {
        return "–";
    }
    std::array<char, 32> text{};
    return {
        text.data(),
        std::to_chars(text.data(), text.data() + text.size(), number + 0.0, std::chars_format::general, digits).ptr};
}

std::string element(std::string_view tag, std::string_view html) {
    return concat('<', tag, '>', html, "</", tag.substr(0, tag.find(' ')), ">\n");
}

std::string paragraph(std::string_view text) {
    return element("p", escaped(text));
}

std::string section(std::string_view heading_text, std::string_view html) {
    return html.empty() ? "" : element("section", element("h2", escaped(heading_text)).append(html));
}

std::string table(const Cells& texts, std::size_t heading_rows) {
    std::string rows;
    for (std::size_t i = 0; i < texts.size(); ++i) {
        std::string cells;
        for (const std::string& text : texts[i]) {
            cells += element(i < heading_rows ? "th" : "td", escaped(text));
        }
        rows += element("tr", cells);
    }
    return element("div class=\"scroll\"", element("table", rows));
}

std::string page(std::string_view title_text, std::string_view body_html) {
    constexpr std::string_view head = R"(<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
)";
    return "<!DOCTYPE html>\n" +
           element("html lang=\"en\"",
                   element("head", concat(head, element("title", escaped(title_text)), element("style", style))) +
                       element("body", body_html));
}

} // namespace sg::charts
