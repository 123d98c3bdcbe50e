#pragma once

#include <memory>
#include "study/execution/execute.hpp"

namespace holdfast::detail {

/// The procedure of an ordinary study: the plan's runs, up to the precision if one is asked for. Histograms
/// are kept for the first `with_histograms` scenarios.
std::unique_ptr<Procedure> make_planned_runs(const Plan& plan, std::size_t with_histograms = max_scenarios);

}  // namespace holdfast::detail
