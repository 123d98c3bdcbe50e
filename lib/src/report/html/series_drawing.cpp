#include "report/html/series_drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include "output/quoting.hpp"

// Lines are paths in a square of 1000 that is stretched over the plot. Points and columns are elements, so
// that they keep their shapes and have tips, unless there are too many.
namespace holdfast::detail::report {
namespace {

constexpr std::size_t most_elements = 400;
constexpr std::size_t most_vertices = 1500;

struct Vertex {
  long x;
  long y;

  auto operator<=>(const Vertex&) const = default;
};

Vertex vertex_at(const Rulers& rulers, double x, double y) {
  return {std::lround(10 * rulers.x.percent(x)), 1000 - std::lround(10 * rulers.y.percent(y))};
}

/// Of many vertices in one thin strip only the highest and the lowest are kept, so no peak is lost.
std::string vertices_text(const std::vector<Vertex>& vertices) {
  std::string text;
  for (auto first = vertices.begin(); first != vertices.end();) {
    const auto last =
        vertices.size() <= most_vertices
            ? first + 1
            : std::find_if(first, vertices.end(), [&](Vertex one) { return one.x / 2 != first->x / 2; });
    const auto [top, bottom] = std::minmax_element(first, last, [](Vertex a, Vertex b) { return a.y < b.y; });
    for (const auto kept : std::set{top, bottom}) text += fmt::format(" {},{}", kept->x, kept->y);
    first = last;
  }
  return text;
}

std::string path_html(std::string_view kind, std::string_view path) {
  return path.empty() ? "" : fmt::format(R"(<path class="{}" d="{}"/>)", kind, path);
}

/// A line, or steps, with the band of its intervals. A point that cannot be shown breaks it.
std::string line_html(const Series& series, const Rulers& rulers) {
  std::string line;
  std::string band;
  std::vector<Vertex> middle;
  std::vector<Vertex> upper;
  std::vector<Vertex> lower;
  const auto end_run = [&] {
    std::ranges::reverse(lower);
    if (!middle.empty()) line += 'M' + vertices_text(middle) + "h0";
    if (upper != middle && series.shape != Shape::marked_line)
      band += 'M' + vertices_text(upper) + vertices_text(lower) + 'Z';
    middle = upper = lower = {};
  };
  const auto& points = series.points;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point& point = points[i];
    if (!rulers.x.can_show(point.x) || !rulers.y.can_show(point.y)) {
      end_run();
      continue;
    }
    const Range interval = point.interval.value_or(Range{point.y, point.y});
    const auto add = [&](double x) {
      middle.push_back(vertex_at(rulers, x, point.y));
      upper.push_back(vertex_at(rulers, x, interval.high));
      lower.push_back(vertex_at(rulers, x, interval.low));
    };
    add(point.x);
    if (series.shape == Shape::line || series.shape == Shape::marked_line) continue;
    const double next = points[std::min(i + 1, points.size() - 1)].x;
    add(point.x_end.value_or(next));
    if (middle.back().x + 1 < vertex_at(rulers, next, point.y).x) end_run();
  }
  end_run();
  return path_html("band", band) + path_html("curve", line);
}

bool is_within(const Point& point, const Rulers& rulers) {
  return rulers.x.covers(point.x) && rulers.y.covers(point.y);
}

std::string whiskers_html(const Series& series, const Rulers& rulers) {
  std::string path;
  for (const Point& point : series.points) {
    if (!point.interval || !is_within(point, rulers)) continue;
    const double x = point.x / 2 + point.x_end.value_or(point.x) / 2;
    const Vertex top = vertex_at(rulers, x, point.interval->high);
    const long bottom = vertex_at(rulers, x, point.interval->low).y;
    path += fmt::format("M{0},{1}h8m-4,0V{2}m-4,0h8", top.x - 4, top.y, bottom);
  }
  return path_html("whiskers", path);
}

/// Points that would hide each other are drawn once.
std::string cloud_html(const Series& series, const Rulers& rulers) {
  std::set<Vertex> cells;
  std::string path;
  for (const Point& point : series.points) {
    const Vertex at = vertex_at(rulers, point.x, point.y);
    if (is_within(point, rulers) && cells.insert({at.x / 6, at.y / 12}).second)
      path += fmt::format("M{},{}h0", at.x, at.y);
  }
  return path_html("cloud", path);
}

std::string tip_html(const Point& point) {
  return point.tip.empty() ? "" : fmt::format(R"( title="{}")", html_text(point.tip, 2 * name_limit));
}

std::string point_html(const Point& point, const Rulers& rulers) {
  if (!is_within(point, rulers)) return {};
  const double left = rulers.x.percent(point.x);
  const auto place = fmt::format(R"(style="left:{:.2f}%;bottom:{:.2f}%")", left, rulers.y.percent(point.y));
  auto html = fmt::format(R"(<i class="point" {}{}></i>)", place, tip_html(point));
  if (point.label.empty()) return html;
  return fmt::format(R"({}<span class="tag{}" {}>{}</span>)", html, left > 60 ? " before" : "", place,
                     html_text(point.label));
}

std::string column_html(const Point& point, const Rulers& rulers) {
  if (!rulers.x.can_show(point.x) || !rulers.y.can_show(point.y) || point.y == 0) return {};
  const double left = rulers.x.percent(point.x);
  const double bottom = std::min(rulers.y.percent(0), rulers.y.percent(point.y));
  return fmt::format(
      R"(<i class="column" style="left:{:.2f}%;width:{:.2f}%;bottom:{:.2f}%;height:{:.2f}%"{}></i>)", left,
      rulers.x.percent(point.x_end.value_or(point.x)) - left, bottom,
      std::abs(rulers.y.percent(point.y) - rulers.y.percent(0)), tip_html(point));
}

}  // namespace

std::string series_html(const Series& series, const Rulers& rulers) {
  const bool few = series.points.size() <= most_elements;
  const bool has_columns = series.shape == Shape::columns && few;  // too many are drawn as steps
  const bool has_points = series.shape == Shape::points || (series.shape == Shape::marked_line && few);
  std::string paths = series.shape == Shape::points || has_columns ? "" : line_html(series, rulers);
  if (has_columns || has_points) paths += few ? whiskers_html(series, rulers) : cloud_html(series, rulers);
  std::string elements;
  for (const Point& point : series.points) {
    if (has_columns) elements += column_html(point, rulers);
    if (has_points && (few || !point.label.empty())) elements += point_html(point, rulers);
  }
  if (paths.empty()) return elements;
  return fmt::format(R"({}<svg viewBox="0 0 1000 1000" preserveAspectRatio="none">{}</svg>)", elements,
                     paths);
}

}  // namespace holdfast::detail::report
