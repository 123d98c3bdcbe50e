#pragma once

#include <holdfast/experiment/options.hpp>
#include "study/cli/flag_parser.hpp"
#include "study/plan/definition.hpp"

namespace holdfast::detail {

/// The flags of a definition's parameters and of `StudyOptions`. They set `options`, and add the files that
/// they read themselves to `files`; both must outlive them.
std::vector<FlagGroup> study_flags(const Definition& definition, StudyOptions& options,
                                   std::vector<std::string>& files);

}  // namespace holdfast::detail
