#include "report/html/recording_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include "output/quoting.hpp"
#include "report/figure_text.hpp"
#include "report/html/flow_json.hpp"
#include "report/html/map_json.hpp"

namespace holdfast::detail {

RecordingJson::RecordingJson(const Recorder& recorder, const Results& results, std::string_view which)
    : recorder_{recorder},
      results_{results},
      origin_{fmt::format("From one run{}{}.", which.empty() ? "" : ": ", which)},
      places_(recorder.histories.size()) {}

/// The map comes last, and takes the room that the others have left.
std::string RecordingJson::text() {
  constexpr std::size_t most_bytes = 3'400'000;
  constexpr std::size_t most_map_bytes = 2'000'000;
  std::string text;
  JsonWriter json{[&text](std::string_view piece) { text += piece; }, JsonWriter::Layout::compact};
  write_charts(json.begin_object());
  const std::size_t used = std::min(most_bytes, text.size());  // give or take what the writer holds back
  write_map(json.key("map"), std::min(most_map_bytes, most_bytes - used));
  const auto write_note = [&](const std::string& note) { json.value(valid_utf8(note, sentence_limit)); };
  json.key("notes").begin_object().key("history").array(history_notes_, write_note);
  json.key("gantt").array(gantt_notes_, write_note).key("replay").array(replay_notes_, write_note);
  json.key("map").array(map_notes_, write_note).end_object().end_object();
  return text;
}

void RecordingJson::write_charts(JsonWriter& json) {
  json.member("unit", valid_utf8(results_.time_unit, name_limit));
  json.member("decimals", recorder_.style().decimals).member("start", json_time(recorder_.start));
  json.member("end", json_time(recorder_.end))
      .member("warmup", recorder_.warmup ? json_time(*recorder_.warmup) : Rounded{});
  write_calendar(json.key("calendar"));
  write_histories(json.key("components"));
  write_stretches(json.key("stretches"));
  write_replay(json);
  write_flow(json.key("flow"), recorder_, origin_, places_);
}

void RecordingJson::write_calendar(JsonWriter& json) const {
  const Calendar& calendar = recorder_.style().calendar;
  if (!has_day(calendar, recorder_.end)) return void(json.value(std::nullopt));
  json.begin_object().member("date", calendar.has_date() ? std::optional{calendar.date(0)} : std::nullopt);
  json.member("weekday", static_cast<int>(calendar.weekday(0))).member("hour", calendar.hour_of_day(0));
  json.member("dayLength", calendar.days(1)).end_object();
}

void RecordingJson::write_replay(JsonWriter& json) {
  constexpr std::size_t most_load_bytes = 500'000;  // beside what the frame log has bounded
  constexpr std::size_t most_bytes_beside_map = 500'000;
  const FrameLog& log = recorder_.replay;
  const Stretch* stretch = recorder_.spans.first ? &*recorder_.spans.first : nullptr;
  const Frame* last = nullptr;
  std::size_t bytes = 0;
  std::size_t step_bytes = 0;
  json.key("frames").begin_array();
  for (const Frame& frame : log.frames) {
    const bool has_spans =
        stretch != nullptr && (frame.time < first_stretch_end_ || first_stretch_end_ == stretch->to);
    if (!has_spans || bytes > most_load_bytes) break;
    if (recorder_.map.has_map() && bytes + step_bytes > most_bytes_beside_map) break;
    const std::string written = compact_json([&](JsonWriter& one) {
      one.begin_array().value(json_time(frame.time)).value(WrittenJson{frame.json});
      one.array(frame.changes, [&](const auto& change) {
        const auto& [value, capacity, queue] = change.second;
        if (const auto place = places_[change.first])
          one.tuple(*place, Rounded{value}, Rounded{capacity}, Rounded{queue});
      });
      one.end_array();
    });
    json.value(WrittenJson{written});
    bytes += written.size() - frame.json.size();
    step_bytes += frame.json.size();
    last = &frame;
  }
  log.rows.write(json.end_array().key("rows"), last == nullptr ? 0 : last->rows);
  if (last == nullptr) return;
  const bool whole = !recorder_.replay_filled && last == &log.frames.back() &&
                     first_stretch_end_ == recorder_.end && recorder_.filter.from <= recorder_.start;
  replay_notes_.emplace_back("The same run, step by step. It opens where a queue is longest.");
  if (whole) return;
  replay_notes_.back() += fmt::format(" It covers only {}; --watch-from TIME replays another part.",
                                      times_text(stretch->from, last->time));
}

void RecordingJson::write_map(JsonWriter& json, std::size_t most_bytes) {
  const MapLog& log = recorder_.map;
  if (!log.has_map()) return void(json.value(std::nullopt));
  const MapJson map{log, most_bytes};
  map.write(json);
  const bool whole = log.from == recorder_.start && map.end() == recorder_.end;
  map_notes_.push_back(fmt::format("{} It shows {}{}{}.", origin_, whole ? "the whole run, " : "only ",
                                   times_text(log.from, map.end()),
                                   whole ? "" : "; --watch-from TIME shows another part"));
  if (!map.whole_layout())
    map_notes_.emplace_back("There are so many places and links that not all are drawn.");
  if (!log.motions.complete || (map.end() == log.from && log.to > log.from))
    map_notes_.emplace_back("So many were on the map at once that not all are drawn.");
  if (!log.sites.complete) {
    map_notes_.push_back(
        fmt::format("Only the first {} resources and queues on the map are shown.", SiteLog::most_placed));
  }
}

/// The numbers are always there, since --watch-from takes a number.
std::string RecordingJson::times_text(double from, double to) const {
  const auto show = [](double time) { return show_number(time < 1000 ? time : std::round(time)); };
  const std::string& unit = results_.time_unit;
  std::string numbers = fmt::format("{} to {}{}{}", show(from), show(to), unit.empty() ? "" : " ", unit);
  const Calendar& calendar = recorder_.style().calendar;
  if (!has_day(calendar, to)) return numbers;
  return fmt::format("{} ({} to {})", numbers, moment_text(calendar, from), moment_text(calendar, to));
}

}  // namespace holdfast::detail
