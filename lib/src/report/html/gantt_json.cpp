#include <fmt/format.h>

#include <algorithm>
#include "output/quoting.hpp"
#include "report/html/recording_json.hpp"

namespace holdfast::detail {

/// Takes the spans nearest to the focus, and narrows the stretch to what they cover.
double RecordingJson::write_stretch(JsonWriter& json, const Stretch& stretch, std::string_view title,
                                    std::size_t most_bytes) {
  const auto distance = [&](const Span* span) {
    return std::max({span->start.time - stretch.focus, stretch.focus - span->end.time, 0.0});
  };
  std::vector<const Span*> spans;
  for (const Span& span : stretch.spans) {
    if (places_[span.component]) spans.push_back(&span);
  }
  std::ranges::sort(spans, {}, [&](const Span* span) { return std::pair{distance(span), span}; });
  Dictionary texts;
  const auto number_of = [&texts](std::string_view text) {
    return texts.number_of(compact_json([&](JsonWriter& one) { one.value(valid_utf8(text, name_limit)); }));
  };
  double from = stretch.from;
  double to = stretch.to;
  std::size_t bytes = 0;
  all_spans_ = all_spans_ && stretch.complete;
  json.begin_object().key("spans").begin_array();
  for (const Span* span : spans) {
    if (bytes + texts.bytes() > most_bytes) {
      const double reach = distance(span);
      all_spans_ = all_spans_ && reach > 0;
      if (reach > 0) from = std::max(from, stretch.focus - reach);
      if (reach > 0) to = std::min(to, stretch.focus + reach);
      break;
    }
    const std::size_t who = number_of(span->who);
    const std::string written = compact_json([&](JsonWriter& one) {
      one.tuple(places_[span->component], span->unit, who, json_time(span->start.time),
                json_time(span->end.time), number_of(span->ending), span->start.frame, span->end.frame);
    });
    json.value(WrittenJson{written});
    bytes += written.size() + 1;
  }
  texts.write(json.end_array().key("texts"), texts.size());
  json.member("title", valid_utf8(fmt::format("{}: {}", title, times_text(from, to)), 2 * name_limit));
  json.member("from", json_time(from))
      .member("to", json_time(to))
      .member("focus", json_time(stretch.focus))
      .end_object();
  return to;
}

void RecordingJson::write_stretches(JsonWriter& json) {
  constexpr std::size_t most_first_bytes = 600'000;
  constexpr std::size_t most_peak_bytes = 300'000;
  const SpanLog& log = recorder_.spans;
  json.begin_array();
  if (!log.first) {
    history_notes_.emplace_back("There is no replay, as the times to watch are outside the run.");
    json.end_array();
    return;
  }
  const bool window = recorder_.filter.from > recorder_.start || recorder_.filter.to < recorder_.end;
  first_stretch_end_ =
      write_stretch(json, *log.first, window ? "The chosen times" : "The start", most_first_bytes);
  const bool cut = first_stretch_end_ < recorder_.end;
  std::string shown = times_text(log.first->from, first_stretch_end_);
  if (!window && cut && log.around_peak && log.around_peak->focus >= first_stretch_end_) {
    write_stretch(json, *log.around_peak, "Around the longest queue", most_peak_bytes);
    shown = "its start and the time around its longest queue";
  }
  json.end_array();

  gantt_notes_.push_back(origin_);
  if (window || cut) {
    gantt_notes_.back() +=
        fmt::format(" {} {}; --watch-from TIME shows another part.",
                    window ? "This is" : "It is too long to draw whole, so this is", shown);
  }
  if (!all_spans_) gantt_notes_.emplace_back("So many waited or were served at once that not all are drawn.");
  if (!recorder_.all_units)
    gantt_notes_.push_back(
        fmt::format("Only the first {} units of a resource are drawn.", Recorder::most_units));
}

}  // namespace holdfast::detail
