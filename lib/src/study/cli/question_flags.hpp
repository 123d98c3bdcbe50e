#pragma once

#include <holdfast/experiment/options.hpp>
#include "study/cli/flag_parser.hpp"

namespace holdfast::detail {

/// The flags that ask for a decision, for effects or for sensitivity indices.
FlagGroup question_flags(StudyOptions& options);

}  // namespace holdfast::detail
