#include "trace/timeline_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include "trace/option_checks.hpp"
#include "trace/time_text.hpp"

namespace holdfast::detail {
namespace {

// The format's processes are the two groups of tracks, and its threads are the model's processes.
constexpr std::uint64_t counter_group = 1;
constexpr std::uint64_t process_group = 2;

}  // namespace

TimelineFile::TimelineFile(const std::string& path, double scale)
    : scale_{checked_scale(scale)},
      file_{path},
      json_{[this](std::string_view text) { file_.write(text); }, JsonWriter::Layout::compact} {
  json_.begin_object().key("traceEvents").begin_array();
  for (const std::uint64_t group : {counter_group, process_group}) {
    begin_entry("M", "process_name", group).key("args").begin_object();
    json_.member("name", group == counter_group ? "Resources" : "Processes").end_object().end_object();
  }
}

void TimelineFile::name_track(std::uint64_t track, std::string_view name) {
  begin_entry("M", "thread_name", track)
      .key("args")
      .begin_object()
      .member("name", name)
      .end_object()
      .end_object();
}

void TimelineFile::mark(std::uint64_t track, std::string_view name, double time) {
  begin_entry("i", name, track)
      .member("s", "t")
      .member("cat", "mark")
      .member("ts", microseconds(time))
      .end_object();
}

void TimelineFile::slice(std::uint64_t track, std::string_view category, std::string_view name, double from,
                         double to, const std::function<void(JsonWriter&)>& write_arguments) {
  begin_entry("X", name, track).member("cat", category).member("ts", microseconds(from));
  write_arguments(json_.member("dur", microseconds(to) - microseconds(from)).key("args").begin_object());
  json_.end_object().end_object();
}

void TimelineFile::counters(std::string_view name, ComponentKind kind, const ComponentState& state,
                            double time) {
  begin_entry("C", name, counter_group).member("ts", microseconds(time)).key("args").begin_object();
  json_.member("waiting", Rounded{state.queue});
  if (kind != ComponentKind::line)
    json_.member(kind == ComponentKind::units ? "in use" : "level", Rounded{state.value});
  if (state.capacity) json_.member("capacity", Rounded{state.capacity});
  json_.end_object().end_object();
}

void TimelineFile::name_days(const Calendar& calendar, double start, double now) {
  constexpr std::int64_t longest_gap = 400;  // of days on which nothing happens, that is filled
  if (now < start || !has_day(calendar, now)) return;
  if (!next_day_) name_track(counter_group, "Days");
  const std::int64_t today = calendar.day(now);
  for (auto day = std::max(next_day_.value_or(calendar.day(start)), today - longest_gap); day <= today;
       ++day) {
    const double noon = calendar.time_at(day, 12);
    slice(counter_group, "day", calendar.date(noon) + ' ' + calendar.text(noon).substr(0, 3),
          std::max(calendar.time_at(day, 0), start), calendar.time_at(day, 24), [](JsonWriter&) {});
  }
  next_day_ = today + 1;
}

void TimelineFile::commit() {
  json_.end_array().key("otherData").begin_object().member("seconds_per_time_unit", fmt::to_string(scale_));
  json_.end_object().end_object();
  file_.write("\n");
  file_.commit();
}

JsonWriter& TimelineFile::begin_entry(std::string_view phase, std::string_view name, std::uint64_t track) {
  json_.new_line().begin_object().member("ph", phase).member("name", name);
  return json_.member("pid", track == counter_group ? counter_group : process_group).member("tid", track);
}

std::int64_t TimelineFile::microseconds(double time) const {
  constexpr double greatest = 9e15;  // exact in a viewer's doubles, and within its 64-bit nanoseconds
  const double scaled = time * scale_ * 1e6;
  if (scaled <= greatest) return std::llround(scaled);
  throw Error{
      fmt::format("the time {} is too large for a timeline with a scale of {}; give a smaller one "
                  "(--timeline-scale)",
                  time, scale_)};
}

}  // namespace holdfast::detail
