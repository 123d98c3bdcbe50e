#pragma once

#include <memory>
#include "study/execution/execute.hpp"

namespace holdfast::detail {

/// The plan for any options. For a decision or a sensitivity study, its scenarios are only the rows of the
/// table and the input files; the procedure sets the other parameters. Throws `Error` as `make_plan` does.
Plan plan_study(const Definition& definition, const StudyOptions& options);

/// The procedure that answers what such a plan asks. That of a sweep keeps histograms for the first
/// `with_histograms` scenarios. Throws `Error` if there is nothing to choose from.
std::unique_ptr<Procedure> make_procedure(const Plan& plan, std::size_t with_histograms = max_scenarios);

}  // namespace holdfast::detail
