#include "chart.hpp"

#include "html.hpp"

#include <algorithm>
#include <cmath>

namespace sg::charts {
namespace {

constexpr double left_margin = 76;
constexpr double right_margin = 20;
constexpr double top_margin = 10;
constexpr double bottom_margin = 46;

/// The colours of Okabe and Ito, which stay apart with every kind of colour blindness. Dashes tell them apart in grey.
std::string series_style(std::size_t index) {
    constexpr std::array colours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#000000", "#56b4e9"};
    constexpr std::array dashes = {"none", "7 3", "2 3", "9 3 2 3"};
    return concat(R"(fill="none" stroke-width="2" stroke=")", colours.at(index % colours.size()),
                  R"(" stroke-dasharray=")", dashes.at(index % dashes.size()), '"');
}

std::string pixels(double position) {
    constexpr double far_outside = 1e5;
    return concat(std::round(std::clamp(position, -far_outside, far_outside) * 10) / 10);
}

std::string label_at(double x, double y, const char* attributes, const std::string& text) {
    return element(concat("text x=\"", pixels(x), "\" y=\"", pixels(y), "\" ", attributes), escaped(text));
}

std::string path_element(const std::string& path, const std::string& style) {
    return concat("<path d=\"", path, "\" ", style, "/>\n");
}

Points staircase(const Points& points) {
    Points corners;
    for (const Point& point : points) {
        if (!corners.empty()) {
            corners.emplace_back(point.x(), double{corners.back().y()});
        }
        corners.push_back(point);
    }
    return corners;
}

} // namespace

Canvas::Canvas(Axis x, Axis y, double height) : x_(std::move(x)), y_(std::move(y)), height_(height) {}

std::string Canvas::position(const Point& point) const {
    return pixels(x_.fraction(point.x()) * width) + ' ' + pixels((1 - y_.fraction(point.y())) * height_);
}

void Canvas::draw(const std::string& path, const std::string& style, const std::string& sample,
                  const std::string& label) {
    if (path.empty()) {
        return;
    }
    drawing_ += path_element(path, style);
    if (!label.empty()) {
        legend_ +=
            element("li", element(R"(svg width="30" height="16")", path_element(sample, style)) + escaped(label));
    }
}

void Canvas::line(const Points& points, const std::string& style, const std::string& label) {
    std::string path;
    std::string previous;
    for (const Point& point : points) {
        if (std::string next = position(point); next != previous) {
            path += (path.empty() ? 'M' : 'L') + next;
            previous = std::move(next);
        }
    }
    // A line of no length would be invisible.
    draw(path.empty() || path.find('L') != std::string::npos ? path : path + dot_shape, style, "M0 8h30", label);
}

void Canvas::strokes(const Points& ends, const std::string& style, const std::string& label) {
    std::string path;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        path += (i % 2 == 0 ? 'M' : 'L') + position(ends[i]);
    }
    draw(path, style, "M0 8h30", label);
}

void Canvas::area(const Points& corners, const std::string& style, const std::string& label) {
    std::string path;
    for (const Point& corner : corners) {
        path += (path.empty() ? 'M' : 'L') + position(corner);
    }
    draw(path.empty() ? path : path + 'Z', style, "M5 2h20v12h-20Z", label);
}

void Canvas::marks(const Points& points, const std::string& shape, const std::string& style, const std::string& label) {
    std::string path;
    for (const Point& point : points) {
        path += concat('M', position(point), shape);
    }
    draw(path, style, "M15 8" + shape, label);
}

std::string Canvas::frame() const {
    std::string grid;
    std::string labels;
    const std::vector<Tick> usual = x_.ticks(7);
    const bool is_crowded =
        std::any_of(usual.begin(), usual.end(), [](const Tick& tick) { return tick.label.size() > 6; });
    for (const Tick& tick : is_crowded ? x_.ticks(3) : usual) {
        const double x = x_.fraction(tick.value) * width;
        grid += concat('M', pixels(x), " 0v", height_);
        labels += label_at(x, height_ + 19, R"(text-anchor="middle")", tick.label);
    }
    for (const Tick& tick : y_.ticks(7)) {
        const double y = (1 - y_.fraction(tick.value)) * height_;
        grid += concat("M0 ", pixels(y), 'h', width);
        const bool is_long = tick.label.size() > 7;
        labels += label_at(-6, y + 5,
                           is_long ? R"(text-anchor="end" textLength="52" lengthAdjust="spacingAndGlyphs")"
                                   : R"(text-anchor="end")",
                           tick.label);
    }
    return path_element(grid, R"(stroke="#e3e3e3")") +
           path_element(concat("M0 0v", height_, 'h', width), R"(fill="none" stroke="#555")") + labels +
           label_at(width / 2, height_ + 40, R"(text-anchor="middle")", x_.title()) +
           label_at(-height_ / 2, 13 - left_margin, R"x(text-anchor="middle" transform="rotate(-90)")x", y_.title());
}

std::string Canvas::figure(const std::string& title, const std::string& caption) const {
    // An inner svg clips what lies outside the axes.
    const std::string clipped =
        element(concat("svg width=\"", width, "\" height=\"", height_, R"(" stroke-linejoin="round")"), drawing_);
    const std::string picture = element(
        concat(R"(svg class="chart" role="img" aria-label=")", escaped(title), "\" viewBox=\"", -left_margin, ' ',
               -top_margin, ' ', left_margin + width + right_margin, ' ', top_margin + height_ + bottom_margin, '"'),
        frame() + clipped);
    return element("figure", element("h3", escaped(title)) + picture + element("ul class=\"legend\"", legend_) +
                                 element("figcaption", escaped(caption)));
}

std::string LineChart::figure() const {
    Axis across = x;
    Axis up = y;
    std::vector<Series> shown = series;
    for (Series& one : shown) {
        std::erase_if(one.points, [&](const Point& point) { return !x.can_show(point.x()) || !y.can_show(point.y()); });
        for (const Point& point : one.points) {
            across.include(point.x());
            up.include(point.y());
        }
    }
    if (std::all_of(shown.begin(), shown.end(), [](const Series& one) { return one.points.empty(); })) {
        return "";
    }
    across.pad(0.02);
    up.pad(0.04);
    Canvas canvas(across, up, 240);
    for (const Series& one : shown) {
        canvas.line(is_staircase ? staircase(one.points) : one.points, series_style(one.style), one.label);
    }
    return canvas.figure(title, caption);
}

std::string side_by_side(const std::string& figures) {
    return figures.empty() ? "" : element("div class=\"charts\"", figures);
}

} // namespace sg::charts
