#pragma once

#include <holdfast/io/watch/page.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

namespace testing {

/// The recording that is in a page.
inline nlohmann::json data_in(const std::string& page) {
  const std::string_view start = R"(type="application/json">)";
  const auto from = page.find(start) + start.size();
  return nlohmann::json::parse(page.substr(from, page.find('<', from) - from));
}

template <class Run>
std::string page_of(const holdfast::RecordingOptions& options, Run run) {
  holdfast::Simulation sim;
  holdfast::Recording recording{sim, options};
  run(sim, recording);
  return holdfast::to_html(recording, "test", "hours");
}

}  // namespace testing
