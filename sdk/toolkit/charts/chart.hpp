#pragma once

#include "axis.hpp"

namespace sg::charts {

using Point = Eigen::Vector2d;
using Points = std::vector<Point>;

/// A pair of axes in SVG, to draw on in the data's coordinates.
class Canvas {
public:
    static constexpr double width = 390;
    /// The axes' ranges must be final. `height` is that of the area inside them.
    Canvas(Axis x, Axis y, double height);

    /// `style` is SVG attributes. A label, where there is one, goes into the legend.
    void line(const Points& points, const std::string& style, const std::string& label = "");
    /// Separate strokes, each between two consecutive points.
    void strokes(const Points& ends, const std::string& style, const std::string& label);
    void area(const Points& corners, const std::string& style, const std::string& label);
    /// `shape` is a path's data relative to each point.
    void marks(const Points& points, const std::string& shape, const std::string& style, const std::string& label);

    [[nodiscard]] std::string figure(const std::string& title, const std::string& caption) const;

private:
    [[nodiscard]] std::string position(const Point& point) const;
    void draw(const std::string& path, const std::string& style, const std::string& sample, const std::string& label);
    [[nodiscard]] std::string frame() const;

    Axis x_;
    Axis y_;
    double height_;
    std::string drawing_;
    std::string legend_;
};

inline constexpr const char* dot_shape = "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0";

struct Series {
    std::string label;
    Points points;
    std::size_t style = 0; ///< series with the same number look the same
};

struct LineChart {
    std::string title;
    Axis x;
    Axis y;
    std::vector<Series> series = {};
    bool is_staircase = false;
    std::string caption = {};

    /// Points that the axes cannot show are left out. Empty where none is left.
    [[nodiscard]] std::string figure() const;
};

/// Figures side by side, as far as the window allows.
std::string side_by_side(const std::string& figures);

} // namespace sg::charts
