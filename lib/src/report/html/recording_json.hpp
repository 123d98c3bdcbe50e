#pragma once

#include <holdfast/io/results/results.hpp>
#include <string>
#include <string_view>
#include "trace/recorder.hpp"

namespace holdfast::detail::watch {

/// What the page's scripts draw, as page/types.d.ts describes it, in under 3.5 MB whatever was recorded. Its
/// notes say what had to be left out.
std::string recording_json(const Recorder& recorder, const Results& results, std::string_view which);

}  // namespace holdfast::detail::watch
