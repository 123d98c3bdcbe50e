#include "trace/span_log.hpp"

#include <limits>

namespace holdfast::detail {
namespace {

constexpr std::size_t most_in_first = 8000;
constexpr std::size_t most_recent = 3000;
constexpr std::size_t most_open = 1500;

}  // namespace

void SpanLog::open_use(Span span) {
  const std::pair key{span.component, span.unit};
  uses_.insert_or_assign(key, std::move(span));
}

std::string_view SpanLog::user_of(std::size_t component, int unit) const {
  const auto found = uses_.find({component, unit});
  return found == uses_.end() ? std::string_view{} : found->second.who;
}

void SpanLog::open_wait(std::uint64_t process, Span span) {
  waits_.insert_or_assign(process, std::move(span));
}

void SpanLog::close_use(std::size_t component, int unit, Moment end, const char* ending) {
  if (auto node = uses_.extract({component, unit})) close(std::move(node.mapped()), end, ending);
}

std::optional<std::size_t> SpanLog::close_wait(std::uint64_t process, Moment end, const char* ending) {
  auto node = waits_.extract(process);
  if (!node) return {};
  const std::size_t component = node.mapped().component;
  close(std::move(node.mapped()), end, ending);
  return component;
}

void SpanLog::close(Span span, Moment end, const char* ending) {
  span.end = end;
  span.ending = ending;
  if (in_first_) first->spans.push_back(span);
  recent_.push_back(std::move(span));
  if (recent_.size() > most_recent) {
    recent_from_ = recent_.front().end.time;
    recent_.pop_front();
  }
  if (in_first_ && first->spans.size() == most_in_first) end_first(end.time);
  // Waiting until the peak is in the middle also makes copies rare, however often the record is broken.
  if (peak_time_ && ++since_peak_ == most_recent / 2) keep_peak(end.time);
}

void SpanLog::begin_first(double time) {
  first = Stretch{.from = time, .to = time, .focus = time};
  in_first_ = true;
}

void SpanLog::end_first(double time) {
  if (!std::exchange(in_first_, false)) return;
  first->to = time;
  add_open(*first);
}

void SpanLog::mark_peak(double time) {
  peak_time_ = time;
  since_peak_ = 0;
}

void SpanLog::finish(double time) {
  end_first(time);
  if (peak_time_) keep_peak(time);
  uses_.clear();
  waits_.clear();
}

void SpanLog::keep_peak(double time) {
  around_peak = Stretch{recent_from_, time, *peak_time_, {recent_.begin(), recent_.end()}};
  add_open(*around_peak);
  peak_time_.reset();
}

void SpanLog::add_open(Stretch& stretch) const {
  const auto add = [&stretch](const auto& open) {
    std::size_t count = 0;
    for (const auto& entry : open) {
      if (++count > most_open) return;
      Span& span = stretch.spans.emplace_back(entry.second);
      span.end = {stretch.to, std::numeric_limits<std::int32_t>::max()};
      span.ending = "Still going on where the chart ends";
    }
  };
  stretch.complete = uses_.size() <= most_open && waits_.size() <= most_open;
  add(uses_);
  add(waits_);
}

}  // namespace holdfast::detail
