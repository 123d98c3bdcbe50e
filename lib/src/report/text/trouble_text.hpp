#pragma once

#include <holdfast/io/results/results.hpp>
#include <string>

// Two parts of the text report on their own, for standard error. Each is empty if there is nothing to tell.
namespace holdfast::detail {

std::string warnings_text(const Results& results);
std::string failures_text(const Results& results);

}  // namespace holdfast::detail
