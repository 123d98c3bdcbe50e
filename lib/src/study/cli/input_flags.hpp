#pragma once

#include <holdfast/experiment/options.hpp>
#include "study/cli/flag_parser.hpp"
#include "study/plan/definition.hpp"

namespace holdfast::detail {

/// The flags that say how to read a study's input files. They set `options`, which must outlive them.
FlagGroup input_flags(const Definition& definition, StudyOptions& options);

}  // namespace holdfast::detail
