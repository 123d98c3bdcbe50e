#include <holdfast/sync/queue_meter.hpp>

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

namespace holdfast::detail {

QueueMeter::QueueMeter(const Clock& clock) : clock_{clock}, length_{clock.now} {
  if (clock.keeps_histograms) histogram_.emplace();
}

void QueueMeter::reset() {
  counts_ = {};
  length_.reset(clock_.now);
  if (histogram_) histogram_.emplace();
  outgrown_ = {};
}

void QueueMeter::extend_wait(double before, double more, bool counted) {
  if (more == 0) return;
  counts_.waited += more;
  counts_.longest_wait = std::max(counts_.longest_wait, before + more);
  if (!counted) return;
  if (before == 0) --counts_.zero_waits;
  if (!histogram_) return;
  outgrown_.add(before);
  histogram_->add(before + more);
}

const Histogram* QueueMeter::waits() const {
  if (!histogram_) return nullptr;
  if (outgrown_.count() == 0) return &*histogram_;
  std::vector<Histogram::Bin> bins = histogram_->bins();
  for (const Histogram::Bin& old : std::exchange(outgrown_, {}).bins()) {
    const auto above = std::partition_point(bins.begin(), bins.end(),
                                            [&](const Histogram::Bin& bin) { return bin.low <= old.value; });
    std::prev(above)->count -= old.count;
  }
  std::erase_if(bins, [](const Histogram::Bin& bin) { return bin.count == 0; });
  return &histogram_.emplace(Histogram::restore(bins, bins.front().low, bins.back().high));
}

QueueStatistics QueueMeter::statistics() const {
  const double now = clock_.read();
  const bool any = counts_.entries != 0;
  return {
      .requests = counts_.requests,
      .entries = counts_.entries,
      .zero_waits = counts_.zero_waits,
      .balked = counts_.balked,
      .gave_up = counts_.gave_up,
      .waiting = length(),
      .longest = length_.highest(),
      .mean_length = length_.mean(now),
      .mean_wait = any ? std::optional{counts_.waited / static_cast<double>(counts_.entries)} : std::nullopt,
      .longest_wait = any ? std::optional{counts_.longest_wait} : std::nullopt,
  };
}

void QueueMeter::report(FigureWriter& writer, std::string_view prefix) const {
  const QueueStatistics queue = statistics();
  char buffer[32];
  const std::size_t start = prefix.copy(buffer, sizeof buffer / 2);
  const auto named = [&](std::string_view suffix) {
    return std::string_view{buffer, start + suffix.copy(buffer + start, sizeof buffer - start)};
  };
  const auto entries = static_cast<double>(queue.entries);
  writer.mean(named("wait"), queue.mean_wait, Dimension::time, entries, waits());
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
