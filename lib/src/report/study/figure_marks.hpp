#pragma once

#include <string>
#include <vector>
#include "report/study/selection.hpp"

// The signs that stand beside a figure which means less than it seems to.
namespace holdfast::detail::report {

/// A metric's estimate, with its marks and a few words on them.
Cell estimate_cell(const Selection& selection, std::size_t scenario, std::size_t index);

/// A sentence for each kind of mark that those metrics have in the scenarios that are shown.
std::vector<std::string> explain_marks(const Selection& selection, Indexes metrics);

}  // namespace holdfast::detail::report
