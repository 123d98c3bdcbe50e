#pragma once

#include <memory>
#include "study/execution/execute.hpp"

namespace holdfast::detail {

/// The procedure of an ordinary study: the plan's runs, up to the precision if one is asked for.
std::unique_ptr<Procedure> make_planned_runs(const Plan& plan);

}  // namespace holdfast::detail
