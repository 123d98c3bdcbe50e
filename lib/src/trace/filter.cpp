#include <holdfast/io/watch/filter.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>

namespace holdfast {

bool WatchFilter::picks(std::string_view name) const noexcept {
  return names.empty() || std::any_of(names.begin(), names.end(), [&](const std::string& wanted) {
           return name.starts_with(wanted) && (name.size() == wanted.size() || name[wanted.size()] == ' ');
         });
}

void WatchFilter::check() const {
  if (!(std::isfinite(from) && from >= 0 && from <= to)) {
    throw Error{fmt::format("cannot watch from {} to {}; give a start of 0 or more and an end not before it",
                            from, to)};
  }
  if (std::find(names.begin(), names.end(), "") != names.end()) {
    throw Error{"cannot watch an empty name; give that of a process, a class or a resource"};
  }
}

}  // namespace holdfast
