#pragma once

#include <holdfast/detail/kernel/construction.hpp>

namespace holdfast::detail {
using Transit = Disowning;
struct Birth {
  static Task* newborn() noexcept { return Construction::subject(); }
};
}  // namespace holdfast::detail
