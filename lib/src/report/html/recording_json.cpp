#include "report/html/recording_json.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>
#include "output/quoting.hpp"
#include "report/wording.hpp"

namespace holdfast::detail::watch {
namespace {

constexpr std::size_t most_shown_parts = 24;
constexpr std::size_t most_course_bytes = 900'000;
constexpr std::size_t most_first_bytes = 600'000;
constexpr std::size_t most_peak_bytes = 300'000;
constexpr std::size_t most_load_bytes = 500'000;  // beside what the frame log has bounded

template <class Items, class Show>
std::string array_of(const Items& items, Show show) {
  std::string text = "[";
  for (const auto& item : items) text.append(text.size() > 1 ? "," : "").append(show(item));
  return text + ']';
}

std::string series_json(const std::vector<TimeSeries::Bucket>& buckets, bool thinned) {
  const auto column = [&](double TimeSeries::Bucket::* member, int digits) {
    return array_of(buckets,
                    [&](const auto& bucket) { return fmt::format("{:.{}g}", bucket.*member, digits); });
  };
  if (!thinned) return fmt::format(R"({{"mean":{}}})", column(&TimeSeries::Bucket::mean, 10));
  return fmt::format(R"({{"mean":{},"min":{},"max":{}}})", column(&TimeSeries::Bucket::mean, 5),
                     column(&TimeSeries::Bucket::min, 10), column(&TimeSeries::Bucket::max, 10));
}

std::string part_json(const Part& part, const Part::Course& course, double end) {
  constexpr std::array kinds{"units", "amount", "line", "waits"};
  const auto series = [&](bool present, const auto& buckets) {
    return present ? series_json(buckets, course.thinned) : "null";
  };
  std::vector<double> times;
  times.reserve(course.queue.size() + 1);
  for (const auto& bucket : course.queue) times.push_back(bucket.start);
  times.push_back(end);
  return fmt::format(R"({{"name":{},"kind":"{}","times":{},"queue":{},"value":{},"capacity":{},)"
                     R"("meanQueue":{},"meanValue":{},"utilization":{},"peak":{},"peakTime":{}}})",
                     json_text(part.name, name_limit), kinds.at(static_cast<std::size_t>(part.sort)),
                     array_of(times, json_time), series(part.peak > 0, course.queue),
                     series(part.sort == Sort::units || part.sort == Sort::amount, course.value),
                     series(!part.unlimited, course.capacity), json_value(part.mean_queue(end)),
                     json_value(part.mean_value(end)), json_value(part.utilization(end)), part.peak,
                     json_time(part.peak_time));
}

/// Resources come first, then other queues, and plain values last. Within each, the model's order holds.
int shelf_of(const Part& part) {
  if (part.sort == Sort::units) return 0;
  if (part.sort == Sort::waits) return 2;
  return part.peak > 0 ? 1 : 3;
}

class RecordingWriter {
 public:
  RecordingWriter(const Recorder& recorder, const Results& results, std::string_view which)
      : recorder_{recorder}, results_{results}, which_{which}, places_(recorder.parts.size()) {}

  std::string write() {
    const std::string parts = write_parts();
    const std::string stretches = write_stretches();
    const std::string replay = write_replay();
    const auto notes = [](const std::vector<std::string>& sentences) {
      return array_of(sentences,
                      [](const std::string& sentence) { return json_text(sentence, sentence_limit); });
    };
    return fmt::format(R"({{"unit":{},"decimals":{},"start":{},"end":{},"warmup":{},)"
                       R"("notes":{{"course":{},"gantt":{},"replay":{}}},"parts":{},"stretches":{},{}}})",
                       json_text(results_.time_unit, name_limit), recorder_.decimals,
                       json_time(recorder_.start), json_time(recorder_.end),
                       recorder_.warmup ? json_time(*recorder_.warmup) : "null", notes(course_notes_),
                       notes(gantt_notes_), notes(replay_notes_), parts, stretches, replay);
  }

 private:
  std::string origin() const { return fmt::format("From one run{}{}.", which_.empty() ? "" : ": ", which_); }

  std::string times(double from, double to) const {
    const auto show = [](double time) {
      return time < 1000 ? show_number(time) : show_number(std::round(time));
    };
    return fmt::format("{} to {}{}{}", show(from), show(to), results_.time_unit.empty() ? "" : " ",
                       results_.time_unit);
  }

  /// Those that were asked for come first, then the longest queues, so that no peak is lost to a lesser one.
  std::string write_parts() {
    const auto& parts = recorder_.parts;
    const auto rank = [&](std::size_t i) {
      return std::tuple{recorder_.filter.picks(parts[i].name), parts[i].name == recorder_.peak.where,
                        parts[i].peak};
    };
    std::vector<std::size_t> order;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      // A collector of the model's own may have no state to show, and says 0 throughout.
      if (parts[i].has_changed || parts[i].reading() != Reading{}) order.push_back(i);
    }
    std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return rank(a) > rank(b); });

    std::map<std::pair<int, std::size_t>, std::string> chosen;
    std::size_t bytes = 0;
    bool thinned = false;
    for (const std::size_t i : order) {
      const Part::Course course = parts[i].course(recorder_.end);
      std::string json = part_json(parts[i], course, recorder_.end);
      bytes += json.size();
      if (chosen.size() == most_shown_parts || bytes > most_course_bytes) break;
      thinned = thinned || course.thinned;
      chosen[{shelf_of(parts[i]), i}] = std::move(json);
    }
    std::size_t place = 0;
    for (const auto& entry : chosen) places_[entry.first.second] = place++;
    note_course(chosen.size(), order.size(), thinned);
    return array_of(chosen, [](const auto& entry) { return entry.second; });
  }

  void note_course(std::size_t shown, std::size_t count, bool thinned) {
    course_notes_.push_back(fmt::format("{} The dashed line is its average{}.", origin(),
                                        recorder_.warmup ? " after the warm-up, which is shaded" : ""));
    if (thinned) {
      course_notes_.push_back(fmt::format(
          "The run's {} are thinned into short periods where a chart has two lines. The strong line is each "
          "period's mean. The faint one is its highest value (for a level, also its lowest), so no peak is "
          "hidden.",
          count_of(recorder_.steps, "event")));
    }
    if (shown == count && recorder_.all_parts) return;
    const Peak& peak = recorder_.peak;
    course_notes_.push_back(
        fmt::format("Of {}{} resources and queues, {} are shown, chosen by their longest queues; --watch "
                    "NAME picks others.",
                    recorder_.all_parts ? "" : "more than ", show_number(static_cast<double>(count)), shown));
    if (peak.length == 0) return;
    course_notes_.push_back(fmt::format("The longest queue of all was {}, at {}, for {}.",
                                        show_number(peak.length), show_time(results_, peak.time),
                                        peak.where));
  }

  /// Takes the spans nearest to the focus, and narrows the stretch to what they cover.
  std::string write_stretch(const Stretch& stretch, std::string_view title, std::size_t most_bytes,
                            double& to) {
    const auto distance = [&](const Span* span) {
      return std::max({span->start.time - stretch.focus, stretch.focus - span->end.time, 0.0});
    };
    std::vector<const Span*> spans;
    for (const Span& span : stretch.spans) {
      if (places_[span.part]) spans.push_back(&span);
    }
    std::stable_sort(spans.begin(), spans.end(), [&](auto a, auto b) { return distance(a) < distance(b); });
    Dictionary texts;
    std::string json;
    double from = stretch.from;
    to = stretch.to;
    complete_ = complete_ && stretch.complete;
    for (const Span* span : spans) {
      if (json.size() + texts.bytes() > most_bytes) {
        const double reach = distance(span);
        complete_ = complete_ && reach > 0;
        if (reach > 0) from = std::max(from, stretch.focus - reach);
        if (reach > 0) to = std::min(to, stretch.focus + reach);
        break;
      }
      const std::size_t who = texts.number_of(json_text(span->who, name_limit));
      json += fmt::format("{}[{},{},{},{},{},{},{},{}]", json.empty() ? "" : ",", *places_[span->part],
                          span->unit, who, json_time(span->start.time), json_time(span->end.time),
                          texts.number_of(json_text(span->ending)), span->start.frame, span->end.frame);
    }
    return fmt::format(R"({{"title":{},"from":{},"to":{},"focus":{},"texts":{},"spans":[{}]}})",
                       json_text(fmt::format("{}: {}", title, times(from, to)), 2 * name_limit),
                       json_time(from), json_time(to), json_time(stretch.focus), texts.json(texts.size()),
                       json);
  }

  std::string write_stretches() {
    const SpanLog& log = recorder_.spans;
    if (!log.first) {
      course_notes_.emplace_back("There is no replay, as the times to watch are outside the run.");
      return "[]";
    }
    const bool window = recorder_.filter.from > recorder_.start || recorder_.filter.to < recorder_.end;
    std::string json =
        write_stretch(*log.first, window ? "The chosen times" : "The start", most_first_bytes, first_to_);
    std::string shown = times(log.first->from, first_to_);
    if (!window && log.around_peak && log.around_peak->focus >= first_to_ && first_to_ < recorder_.end) {
      double to = 0;
      json += ',' + write_stretch(*log.around_peak, "Around the longest queue", most_peak_bytes, to);
      shown = "its start and the time around its longest queue";
    }
    gantt_notes_.push_back(origin());
    if (window || first_to_ < recorder_.end) {
      gantt_notes_.back() +=
          fmt::format(" {} {}; --watch-from TIME shows another part.",
                      window ? "This is" : "It is too long to draw whole, so this is", shown);
    }
    if (!complete_)
      gantt_notes_.emplace_back("So many waited or were served at once that not all are drawn.");
    if (!recorder_.all_units) {
      gantt_notes_.push_back(
          fmt::format("Only the first {} units of a resource are drawn.", Recorder::most_units));
    }
    return '[' + json + ']';
  }

  std::string loads_json(const Frame& frame) const {
    std::vector<std::string> loads;
    for (const auto& [part, reading] : frame.changes) {
      if (!places_[part]) continue;
      loads.push_back(fmt::format("[{},{},{},{}]", *places_[part], json_value(reading.value),
                                  json_value(reading.capacity), reading.queue));
    }
    return fmt::format("[{}]", fmt::join(loads, ","));
  }

  std::string write_replay() {
    const FrameLog& log = recorder_.replay;
    std::vector<std::string> frames;
    std::size_t bytes = 0;
    for (const Frame& frame : log.frames) {
      const bool has_spans = frame.time < first_to_ || first_to_ == recorder_.spans.first->to;
      if (!has_spans || bytes > most_load_bytes) break;
      frames.push_back(fmt::format("[{},{},{}]", json_time(frame.time), frame.json, loads_json(frame)));
      bytes += frames.back().size() - frame.json.size();
    }
    if (frames.empty()) return R"("rows":[],"frames":[])";
    const Frame& last = log.frames[frames.size() - 1];
    const bool whole = !recorder_.replay_filled && frames.size() == log.frames.size() &&
                       first_to_ == recorder_.end && recorder_.filter.from <= recorder_.start;
    replay_notes_.emplace_back("The same run, step by step. It opens where a queue is longest.");
    if (!whole) {
      replay_notes_.back() += fmt::format(" It covers only {}; --watch-from TIME replays another part.",
                                          times(recorder_.spans.first->from, last.time));
    }
    return fmt::format(R"("rows":{},"frames":[{}])", log.rows.json(last.rows), fmt::join(frames, ","));
  }

  const Recorder& recorder_;
  const Results& results_;
  std::string_view which_;
  std::vector<std::optional<std::size_t>> places_;  // of the parts, among those that are shown
  double first_to_ = 0;
  bool complete_ = true;
  std::vector<std::string> course_notes_;
  std::vector<std::string> gantt_notes_;
  std::vector<std::string> replay_notes_;
};

}  // namespace

std::string recording_json(const Recorder& recorder, const Results& results, std::string_view which) {
  return RecordingWriter{recorder, results, which}.write();
}

}  // namespace holdfast::detail::watch
