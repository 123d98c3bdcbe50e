#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail {

/// "; did you mean X?" if one of `known` is close to `word`, else nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);
/// The same for a metric; failing that, "; desk has wait, ..." for a word that starts with "desk.".
std::string metric_suggestion(std::string_view word, const std::vector<std::string>& known);

}  // namespace holdfast::detail
