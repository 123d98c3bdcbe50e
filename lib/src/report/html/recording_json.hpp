#pragma once

#include <holdfast/io/results/results.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "output/json_writer.hpp"
#include "trace/recorder.hpp"

namespace holdfast::detail {

/// What the page's scripts draw, as page/types.d.ts describes it, in under 3.5 MB whatever was recorded. Its
/// notes say what had to be left out.
class RecordingJson {
 public:
  /// `which` names the run: "replication 2".
  RecordingJson(const Recorder& recorder, const Results& results, std::string_view which);

  std::string text();

 private:
  // In history_json.cpp.
  void write_histories(JsonWriter& json);
  void note_histories(std::size_t shown, std::size_t count, bool thinned);
  // In gantt_json.cpp.
  void write_stretches(JsonWriter& json);
  /// Gives the time at which it ends.
  double write_stretch(JsonWriter& json, const Stretch& stretch, std::string_view title,
                       std::size_t most_bytes);

  void write_charts(JsonWriter& json);
  void write_calendar(JsonWriter& json) const;
  void write_replay(JsonWriter& json);
  void write_map(JsonWriter& json, std::size_t most_bytes);
  std::string times_text(double from, double to) const;

  const Recorder& recorder_;
  const Results& results_;
  std::string origin_;                              // a sentence that names the run
  std::vector<std::optional<std::size_t>> places_;  // of the components, among those that are shown
  double first_stretch_end_ = 0;
  bool all_spans_ = true;
  std::vector<std::string> history_notes_;
  std::vector<std::string> gantt_notes_;
  std::vector<std::string> replay_notes_;
  std::vector<std::string> map_notes_;
};

}  // namespace holdfast::detail
