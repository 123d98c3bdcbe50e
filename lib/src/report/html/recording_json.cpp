#include "report/html/recording_json.hpp"

#include <fmt/format.h>

#include <cmath>
#include "output/quoting.hpp"
#include "report/figure_text.hpp"

namespace holdfast::detail {

RecordingJson::RecordingJson(const Recorder& recorder, const Results& results, std::string_view which)
    : recorder_{recorder},
      results_{results},
      origin_{fmt::format("From one run{}{}.", which.empty() ? "" : ": ", which)},
      places_(recorder.histories.size()) {}

std::string RecordingJson::text() {
  return compact_json([this](JsonWriter& json) {
    json.begin_object().member("unit", valid_utf8(results_.time_unit, name_limit));
    json.member("decimals", recorder_.style().decimals).member("start", json_time(recorder_.start));
    json.member("end", json_time(recorder_.end))
        .member("warmup", recorder_.warmup ? json_time(*recorder_.warmup) : Rounded{});
    write_calendar(json.key("calendar"));
    write_histories(json.key("components"));
    write_stretches(json.key("stretches"));
    write_replay(json);
    const auto write_note = [&](const std::string& note) { json.value(valid_utf8(note, sentence_limit)); };
    json.key("notes").begin_object().key("history").array(history_notes_, write_note);
    json.key("gantt").array(gantt_notes_, write_note).key("replay").array(replay_notes_, write_note);
    json.end_object().end_object();
  });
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
  const FrameLog& log = recorder_.replay;
  const Stretch* stretch = recorder_.spans.first ? &*recorder_.spans.first : nullptr;
  const Frame* last = nullptr;
  std::size_t bytes = 0;
  json.key("frames").begin_array();
  for (const Frame& frame : log.frames) {
    const bool has_spans =
        stretch != nullptr && (frame.time < first_stretch_end_ || first_stretch_end_ == stretch->to);
    if (!has_spans || bytes > most_load_bytes) break;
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
