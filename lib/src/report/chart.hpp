#pragma once

#include <optional>
#include <string>
#include <vector>
#include "report/cell.hpp"

// A report's charts, as plain data. The drawers choose scales, ticks, colors and legends, and thin what is
// too dense to see. A value that is not finite is not drawn, and breaks a line.
namespace holdfast::detail::report {

struct Range {
  double low = 0;
  double high = 0;
};

struct Tick {
  double value = 0;
  std::string label{};
};

/// An axis takes in all that is drawn on it, and ends at round values.
struct Axis {
  std::string title{};
  std::string unit{};
  bool percent = false;          ///< its values are shares of 1
  bool from_zero = false;        ///< it takes in 0, as the axis of bars and columns always does
  bool whole = false;            ///< no tick falls between whole numbers
  bool logarithmic = false;      ///< values of 0 or less are not drawn
  std::optional<Range> range{};  ///< its exact ends, for instance to share them with another plot
  std::vector<Tick> ticks{};     ///< in place of round values: weekdays, hours, choices
};

/// "Wait (hours)", or whichever of the two it has.
std::string name_of(const Axis& axis);
/// A value on it, without the unit: "6.343" or "81.4%".
std::string show_on(const Axis& axis, double value);

struct Point {
  double x = 0;
  double y = 0;
  std::optional<double> x_end{};    ///< where a column or a step ends; see `Shape`
  std::optional<Range> interval{};  ///< on y: a whisker, or a band along a line or steps
  std::string tip{};                ///< shown when the reader points at a point or a column
  std::string label{};              ///< written beside a point; for a few at most
};

enum class Shape {
  points,
  line,
  marked_line,  ///< a line with its points shown, and whiskers in place of a band
  steps,        ///< y holds from x to the next point's x, or to `x_end`
  columns,      ///< from x to `x_end`; with no `x_end`, around x and beside the columns of other series
};

/// By default, the series of a plot and the layers of a stack take the first eight in turn.
enum class Color { blue, orange, green, purple, red, teal, brown, gray, pale };

enum class Emphasis { usual, faint, strong };

struct Series {
  std::string name{};  ///< in the legend, if not empty
  Shape shape = Shape::line;
  std::vector<Point> points{};  ///< in rising order of x, except for `Shape::points`
  Emphasis emphasis = Emphasis::usual;
  std::optional<Color> color{};
};

/// A dashed line across a plot, such as a target or a mean.
struct Guide {
  double value = 0;
  std::string label{};
};

struct Plot {
  std::string title{};
  std::string caption{};
  Axis x{};
  Axis y{};
  std::vector<Series> series{};
  std::vector<Guide> x_guides{};
  std::vector<Guide> y_guides{};
};

/// Plots side by side, as many as fit. The text leaves them out unless `sparklines` is set, so give it the
/// figures that matter in a table.
struct Plots {
  std::string title{};
  std::vector<Plot> plots{};
  bool small = false;       ///< half as high, for a row of many
  bool sparklines = false;  ///< the text draws each series as a line of blocks; x must be evenly spaced
};

/// A value on a horizontal scale.
struct Mark {
  std::optional<double> value{};
  std::optional<Range> interval{};
  std::optional<double> theory{};
};

struct Bar {
  Cell label{};
  std::vector<Mark> marks{};  ///< usually one; a tornado has two, which `Bars::legend` names
  std::vector<Cell> cells{};  ///< the figures beside it
  bool best = false;
};

/// A table with a horizontal bar in each row.
struct Bars {
  std::string title{};
  std::string caption{};              ///< on the page only
  std::vector<std::string> header{};  ///< over `Bar::cells`
  std::vector<Bar> bars{};
  Axis axis{};
  double origin = 0;                  ///< where the bars start
  std::vector<std::string> legend{};  ///< one name a mark
  bool drawn_in_text = false;         ///< with rows of #; otherwise the text has the table alone
};

/// A few figures in large type, each with its interval on a scale of its own. The text has a table.
struct Tiles {
  struct Tile {
    Cell label{};
    Cell figure{};
    Cell theory{};
    Mark mark{};
    Axis axis{};  ///< its unit follows the figure
  };

  std::vector<Tile> tiles{};
};

/// Shares of a whole, as stacked bars. The text has a table of percentages.
struct Stacks {
  struct Layer {
    std::string name{};
    std::optional<Color> color{};
  };
  struct Stack {
    Cell label{};
    std::vector<double> shares{};  ///< of 1, one a layer
    Cell aside{};                  ///< a figure beside it
  };

  std::string title{};
  std::vector<Layer> layers{};  ///< one that is 0 throughout is left out, and the others keep their colors
  std::vector<Stack> stacks{};
  std::string aside_header{};

  /// The indexes of the layers that are not 0 throughout.
  std::vector<std::size_t> layers_in_use() const;
};

/// "96.3%". One that is small but not 0 is "<0.1%".
std::string show_share(double share);

/// A grid that is shaded by its values. The text has a table.
struct HeatMap {
  struct Spot {
    std::optional<double> value{};
    std::string text{};  ///< by default the value
    bool best = false;
  };

  std::string title{};
  std::string x_title{};
  std::string y_title{};
  std::vector<std::string> columns{};
  std::vector<std::string> rows{};         ///< from the top
  std::vector<std::vector<Spot>> spots{};  ///< by row, then by column
  Axis values{};                           ///< its `title`, `unit` and `percent` count

  std::string text_of(const Spot& spot) const;
};

}  // namespace holdfast::detail::report
