#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>
#include "output/json_writer.hpp"
#include "trace/recorder.hpp"

namespace holdfast::detail {

/// The flow diagram, as page/flow.d.ts describes it, in under 200 KB. `origin` is a sentence that names the
/// run, and `places` says where each of the recorder's histories is among those on the page.
void write_flow(JsonWriter& json, const Recorder& recorder, std::string_view origin,
                const std::vector<std::optional<std::size_t>>& places);

}  // namespace holdfast::detail
