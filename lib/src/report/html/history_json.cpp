#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include "output/quoting.hpp"
#include "report/figure_text.hpp"
#include "report/html/recording_json.hpp"

namespace holdfast::detail {
namespace {

void write_curve(JsonWriter& json, const std::vector<TimeSeries::Bucket>* buckets, bool thinned) {
  if (buckets == nullptr) return void(json.value(std::nullopt));
  const auto column = [&](std::string_view key, double TimeSeries::Bucket::* member, int digits) {
    json.key(key).array(*buckets, [&](const auto& bucket) { json.value(Rounded{bucket.*member, digits}); });
  };
  json.begin_object();
  column("mean", &TimeSeries::Bucket::mean, thinned ? 5 : 10);
  if (thinned) {
    column("min", &TimeSeries::Bucket::min, 10);
    column("max", &TimeSeries::Bucket::max, 10);
  }
  json.end_object();
}

void write_history(JsonWriter& json, const ComponentHistory& history, const ComponentHistory::Curves& curves,
                   double end) {
  constexpr std::array kinds{"units", "amount", "line", "waits"};
  json.begin_object().member("name", valid_utf8(history.name, name_limit));
  json.key("labels").array(history.unit_labels,
                           [&](const auto& label) { json.value(valid_utf8(label, name_limit)); });
  json.member("kind", kinds.at(static_cast<std::size_t>(history.kind))).key("times").begin_array();
  for (const auto& bucket : curves.queue) json.value(json_time(bucket.start));
  json.value(json_time(end)).end_array();
  const bool has_value = history.kind == ComponentKind::units || history.kind == ComponentKind::amount;
  write_curve(json.key("queue"), history.peak > 0 ? &curves.queue : nullptr, curves.thinned);
  write_curve(json.key("value"), has_value ? &curves.value : nullptr, curves.thinned);
  write_curve(json.key("capacity"), history.unlimited ? nullptr : &curves.capacity, curves.thinned);
  json.member("meanQueue", Rounded{history.mean_queue(end)})
      .member("meanValue", Rounded{history.mean_value(end)});
  json.member("utilization", Rounded{history.utilization(end)}).member("peak", Rounded{history.peak});
  json.member("peakTime", json_time(history.peak_time)).end_object();
}

/// Resources come first, then other queues, and plain values last. Within each, the model's order holds.
int group_on_page(const ComponentHistory& history) {
  if (history.kind == ComponentKind::units) return 0;
  if (history.kind == ComponentKind::waits) return 2;
  return history.peak > 0 ? 1 : 3;
}

}  // namespace

/// Those that were asked for are chosen first, then the longest queues, so that no peak is lost to a lesser
/// one.
void RecordingJson::write_histories(JsonWriter& json) {
  constexpr std::size_t most_shown = 24;
  constexpr std::size_t most_bytes = 900'000;
  const auto& histories = recorder_.histories;
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < histories.size(); ++i) {
    // A collector of the model's own may have no state to show, and says 0 throughout.
    if (histories[i].has_changed || histories[i].state() != ComponentState{}) order.push_back(i);
  }
  std::ranges::sort(order, {}, [&](std::size_t i) {
    const ComponentHistory& history = histories[i];
    return std::tuple{!recorder_.filter.picks(history.name), history.name != recorder_.peak.where,
                      -history.peak, i};
  });

  std::map<std::pair<int, std::size_t>, std::string> chosen;
  std::size_t bytes = 0;
  bool thinned = false;
  for (const std::size_t i : order) {
    const auto curves = histories[i].curves(recorder_.end);
    auto written =
        compact_json([&](JsonWriter& one) { write_history(one, histories[i], curves, recorder_.end); });
    bytes += written.size();
    if (chosen.size() == most_shown || bytes > most_bytes) break;
    thinned = thinned || curves.thinned;
    chosen[{group_on_page(histories[i]), i}] = std::move(written);
  }
  std::size_t place = 0;
  for (const auto& entry : chosen) places_[entry.first.second] = place++;
  note_histories(chosen.size(), order.size(), thinned);
  json.array(chosen, [&](const auto& entry) { json.value(WrittenJson{entry.second}); });
}

void RecordingJson::note_histories(std::size_t shown, std::size_t count, bool thinned) {
  history_notes_.push_back(fmt::format("{} The dashed line is its average{}.", origin_,
                                       recorder_.warmup ? " after the warm-up, which is shaded" : ""));
  if (thinned) {
    history_notes_.push_back(fmt::format(
        "The run's {} are thinned into short periods where a chart has two lines. The strong line is each "
        "period's mean. The faint one is its highest value (for a level, also its lowest), so no peak is "
        "hidden.",
        count_of(recorder_.steps, "event")));
  }
  if (shown == count && recorder_.all_components) return;
  history_notes_.push_back(fmt::format(
      "Of {}{} resources and queues, {} are shown, chosen by their longest queues; --watch "
      "NAME picks others.",
      recorder_.all_components ? "" : "more than ", show_number(static_cast<double>(count)), shown));
  const auto& [where, length, time] = recorder_.peak;
  if (length == 0) return;
  const std::string moment = moment_text(recorder_.style().calendar, time);
  history_notes_.push_back(fmt::format("The longest queue of all was {}, at {}, for {}.", show_number(length),
                                       moment.empty() ? show_time(results_, time) : moment, where));
}

}  // namespace holdfast::detail
