#include <fmt/format.h>

#include <holdfast/base/error.hpp>
#include <holdfast/detail/random/require.hpp>

namespace holdfast::detail {

void refuse_parameter(const char* what, const char* rule, double value) {
  throw Error{fmt::format("{} must be {}, not {}", what, rule, value)};
}

void refuse_bounds(const char* distribution, double low, double high) {
  throw Error{fmt::format("{}: the bounds must be {}, not {} and {}", distribution,
                          low > high ? "given with the lower one first" : "finite", low, high)};
}

}  // namespace holdfast::detail
