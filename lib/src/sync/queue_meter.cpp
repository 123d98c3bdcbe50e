#include <holdfast/sync/queue_meter.hpp>

#include <algorithm>
#include <string_view>
#include "kernel/entity.hpp"
#include "sync/instruments.hpp"

namespace holdfast::detail {

QueueMeter::QueueMeter(Measured& owner, const OpenVisits& open)
    : Gauge{owner, "wait", Dimension::time, open},
      clock_{Instruments::scheduler_of(owner)},
      length_{clock_.now} {
  if (!clock_.keeps_histograms) return;
  waits_.emplace();
  turn(true);
}

void QueueMeter::reset() {
  Gauge::reset();
  counts_ = {};
  length_.reset(clock_.now);
  if (waits_) waits_.emplace();
}

[[gnu::noinline]] void QueueMeter::end_in_full(const Wait* wait, double since, Fate fate) noexcept {
  const double waited = clock_.now - since;
  if (is_on() && is_needed()) {
    const Scheduler& scheduler = Instruments::scheduler_of(owner());
    if (scheduler.shutting_down && fate == Fate::withdrawn) return;
    if (!note({entity_of(wait != nullptr ? &wait->task() : scheduler.running), since, waited, fate})) return;
  }
  counts_.gave_up += fate == Fate::gave_up ? 1 : 0;
  counts_.balked += fate == Fate::balked ? 1 : 0;
  if (fate != Fate::served) return;
  add_wait(waited);
  if (waits_) waits_->add(waited);
}

[[gnu::noinline]] void QueueMeter::serve_at_once_in_full() noexcept {
  ++counts_.requests;
  end_in_full(nullptr, clock_.now, Fate::served);
}

[[gnu::noinline]] void QueueMeter::extend_wait(Task& task, Visit visit) noexcept {
  if (is_on() && is_needed()) {
    visit.who = entity_of(&task);
    if (!note(visit)) return;
  }
  const double before = visit.earlier.value_or(0);
  extend_wait(before, visit.length, visit.entered);
  if (waits_ && visit.entered && visit.length != 0) waits_->replace(before, before + visit.length);
}

void QueueMeter::extend_wait(double before, double length, bool entered) noexcept {
  if (length == 0) return;
  counts_.waited += length;
  counts_.longest_wait = std::max(counts_.longest_wait, before + length);
  if (!entered || before != 0) return;
  if (counts_.zero_waits > 0) {
    --counts_.zero_waits;
  } else if (counts_.at_once > 0) {
    --counts_.at_once;
    ++counts_.requests;
    ++counts_.entries;
  }
}

QueueStatistics QueueMeter::statistics() const {
  const double now = clock_.read();
  const std::uint64_t entries = counts_.entries + counts_.at_once;
  const bool any = entries != 0;
  return {
      .requests = counts_.requests + counts_.at_once,
      .entries = entries,
      .zero_waits = counts_.zero_waits + counts_.at_once,
      .balked = counts_.balked,
      .gave_up = counts_.gave_up,
      .waiting = length(),
      .longest = length_.highest(),
      .mean_length = length_.mean(now),
      .mean_wait = any ? std::optional{counts_.waited / static_cast<double>(entries)} : std::nullopt,
      .longest_wait = any ? std::optional{counts_.longest_wait} : std::nullopt,
  };
}

void QueueMeter::report(FigureWriter& writer) const {
  const std::string_view prefix =
      std::string_view{suffix()}.substr(0, std::string_view{suffix()}.rfind("wait"));
  const QueueStatistics queue = statistics();
  char buffer[32];
  const std::size_t start = prefix.copy(buffer, sizeof buffer / 2);
  const auto named = [&](std::string_view suffix) {
    return std::string_view{buffer, start + suffix.copy(buffer + start, sizeof buffer - start)};
  };
  const auto entries = static_cast<double>(queue.entries);
  writer.mean(named("wait"), queue.mean_wait, Dimension::time, entries,
              waits_ ? &waits_->histogram() : nullptr);
  writer.time_mean(named("queue_length"), queue.mean_length, Dimension::number, length_.elapsed(clock_.now));
  writer.extreme(named("longest_queue"), static_cast<double>(queue.longest), Dimension::count);
  writer.total(named("entries"), entries);
  writer.total(named("zero_waits"), static_cast<double>(queue.zero_waits));
  writer.total(named("gave_up"), static_cast<double>(queue.gave_up));
  writer.present(named("waiting"), static_cast<double>(queue.waiting));
}

void QueueMeter::report_with_losses(FigureWriter& writer, std::uint64_t preemptions) const {
  report(writer);
  writer.total("balked", static_cast<double>(counts_.balked));
  writer.total("preempted", static_cast<double>(preemptions));
}

}  // namespace holdfast::detail
