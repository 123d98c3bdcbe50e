#pragma once

#include "trace/option_checks.hpp"

namespace holdfast::detail::watch {
using detail::checked_decimals;
using detail::checked_scale;
using detail::decimals_for_run;
}  // namespace holdfast::detail::watch
