#pragma once

#include <cstdint>
#include <holdfast/base/calendar.hpp>
#include <holdfast/io/results/output_file.hpp>
#include <string>
#include <string_view>
#include "output/json_writer.hpp"
#include "trace/component_state.hpp"

namespace holdfast::detail {

/// The Trace Event format. A viewer adds a slice's start and length after rounding each, so all times are
/// written as whole microseconds. Every call throws `Error` if the file cannot be written, or at a time that
/// is too large.
class TimelineFile {
 public:
  /// The track of plain events. That of a process is this plus its id.
  static constexpr std::uint64_t events = 3;

  /// `scale` is the viewer's seconds for one unit of the clock.
  TimelineFile(const std::string& path, double scale);

  void name_track(std::uint64_t track, std::string_view name);
  void mark(std::uint64_t track, std::string_view name, double time);
  /// Slices on one track must not overlap. `write_arguments` adds what the viewer lists beside it.
  void slice(std::uint64_t track, std::string_view category, std::string_view name, double from, double to,
             const std::function<void(JsonWriter&)>& write_arguments);
  void counters(std::string_view name, ComponentKind kind, const ComponentState& state, double time);
  /// A viewer's ruler shows no days, so a track does. This extends it from `start` to the day of `now`.
  void name_days(const Calendar& calendar, double start, double now);
  void commit();

 private:
  JsonWriter& begin_entry(std::string_view phase, std::string_view name, std::uint64_t track);
  std::int64_t microseconds(double time) const;

  double scale_;
  OutputFile file_;
  JsonWriter json_;
  std::optional<std::int64_t> next_day_;
};

}  // namespace holdfast::detail
