#include "sync/occupancy.hpp"

#include <algorithm>
#include <cmath>
#include <holdfast/sync/pool.hpp>
#include <numeric>
#include "sync/instruments.hpp"

namespace holdfast::detail {
namespace {

constexpr int most_values = 1000;

}  // namespace

Occupancy::Occupancy(Measured& owner, std::string suffix, std::function<Load()> read)
    : owner_{owner},
      suffix_{std::move(suffix)},
      read_{std::move(read)},
      counted_until_{Instruments::scheduler_of(owner).now} {}

std::string Occupancy::name() const {
  return suffix_.empty() ? owner_.name() : owner_.name() + '.' + suffix_;
}

void Occupancy::extend(const MeasureOptions& more) {
  if (!time_at_.empty()) fail("{} has been measured already; call measure while the model is built", name());
  if (!more.percentiles.empty())
    fail("{} is a value over time, and has no percentiles; `within` gives shares of the time", name());
  if (more.up_to && (*more.up_to < 0 || *more.up_to > most_values))
    fail("up_to of {} is {}; give 0 to {}", name(), *more.up_to, most_values);
  MeasureOptions joined = options_;
  join_options(joined, more);
  auto splits = splits_of(joined, name(), Instruments::scheduler_of(owner_).calendar);
  if (std::ranges::any_of(splits, &Split::needs_entity))
    fail("{} is a value over time, which can be split by \"hour\" and \"weekday\" only", name());
  splits_ = std::move(splits);
  options_ = std::move(joined);
  by_period_ = splits_.size() > 1;
  clear();
}

void Occupancy::clear() {
  time_at_.clear();
  groups_.clear();
  for (const Split& split : splits_)
    groups_.emplace_back(split.size(), Times{.within = std::vector<double>(options_.within.size())});
  counted_until_ = Instruments::scheduler_of(owner_).now;
}

void Occupancy::observe(const Happening& happening) {
  if (happening.action == Action::clock_moved) catch_up();
  if (happening.action == Action::statistics_reset) clear();
}

void Occupancy::catch_up() const {
  const Scheduler& scheduler = Instruments::scheduler_of(owner_);
  const Load load = read_();
  for (double from = std::exchange(counted_until_, scheduler.now); from < scheduler.now;) {
    double to = scheduler.now;
    if (by_period_) {
      const Calendar& calendar = scheduler.calendar;
      const double next_hour =
          calendar.time_at(calendar.day(from), std::floor(calendar.hour_of_day(from)) + 1);
      if (next_hour > from) to = std::min(to, next_hour);
    }
    credit(load, from, to);
    from = to;
  }
}

void Occupancy::credit(const Load& load, double from, double to) const {
  const double time = to - from;
  const auto value = static_cast<std::size_t>(std::clamp(std::ceil(load.value), 0.0, most_values + 1.0));
  if (value >= time_at_.size()) time_at_.resize(value + 1);
  time_at_[value] += time;
  for (std::size_t split = 0; split < splits_.size(); ++split) {
    Times& times =
        groups_[split][splits_[split].group_of(nullptr, Instruments::scheduler_of(owner_).calendar, from)];
    times.all += time;
    times.area += load.value * time;
    if (load.capacity && load.value >= *load.capacity) times.full += time;
    for (std::size_t i = 0; i < times.within.size(); ++i)
      times.within[i] += load.value <= options_.within[i] ? time : 0;
  }
}

/// It must be the same in every run, so it cannot depend on the values that were seen.
int Occupancy::highest() const {
  constexpr int without_capacity = 20;
  if (options_.up_to) return *options_.up_to;
  std::optional<double> capacity = read_().capacity;
  if (!capacity) return without_capacity;
  if (const auto* resource = dynamic_cast<const Resource*>(&owner_)) capacity = resource->installed();
  if (const auto* pool = dynamic_cast<const Pool*>(&owner_)) capacity = pool->size();
  return static_cast<int>(std::min<double>(std::ceil(*capacity), most_values));
}

void Occupancy::report(FigureWriter& writer) const {
  catch_up();
  const auto ratio = [&](const std::string& part, double sum, double time, Dimension dimension) {
    writer.time_mean(suffix_.empty() ? part.substr(1) : suffix_ + part,
                     time > 0 ? std::optional{sum / time} : std::nullopt, dimension, time);
    Instruments::latest(writer).pooled = true;
  };
  const bool has_capacity = read_().capacity.has_value();
  for (std::size_t split = 0; split < splits_.size(); ++split) {
    for (const auto& [ending, index] : splits_[split].groups()) {
      const Times& times = groups_[split][index];
      if (split > 0) ratio(ending, times.area, times.all, Dimension::number);
      if (has_capacity) ratio(".full" + ending, times.full, times.all, Dimension::fraction);
      for (std::size_t i = 0; i < times.within.size(); ++i) {
        ratio(".within_" + number_in_name(options_.within[i]) + ending, times.within[i], times.all,
              Dimension::fraction);
      }
    }
  }
  const double all = groups_.front().front().all;
  const auto top = static_cast<std::size_t>(highest());
  double above = 0;
  for (std::size_t value = 0; value <= top || value < time_at_.size(); ++value) {
    const double time = value < time_at_.size() ? time_at_[value] : 0;
    if (value > top) above += time;
    if (value <= top) ratio(fmt::format(".is_{}", value), time, all, Dimension::fraction);
  }
  ratio(fmt::format(".over_{}", top), above, all, Dimension::fraction);
}

}  // namespace holdfast::detail
