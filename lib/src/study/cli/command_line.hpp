#pragma once

#include <holdfast/experiment/study.hpp>
#include <string>
#include <vector>
#include "study/plan/definition.hpp"

namespace holdfast::detail {

/// What `Study::main` does, with the program's name as the first of `words`.
int run_command_line(const Definition& definition, std::vector<std::string> words, ModelRef model);

}  // namespace holdfast::detail
