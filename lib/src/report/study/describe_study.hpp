#pragma once

#include <holdfast/io/results/formats.hpp>
#include "report/document.hpp"

namespace holdfast::detail::report {

/// All that the text and the page say of a study. Throws `Error` unless its scenarios are alike in shape.
Document describe_study(const Results& results, ReportDetail detail);

}  // namespace holdfast::detail::report
