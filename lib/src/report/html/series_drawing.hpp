#pragma once

#include <string>
#include "report/chart.hpp"
#include "report/html/ruler.hpp"

namespace holdfast::detail::report {

/// The axes of a plot, once they have settled.
struct Rulers {
  Ruler x;
  Ruler y;
};

/// One series, placed in percentages of its plot. Its size is bounded by what the eye can tell apart, however
/// many points it has. Each of its columns must have an `x_end`.
std::string series_html(const Series& series, const Rulers& rulers);

}  // namespace holdfast::detail::report
