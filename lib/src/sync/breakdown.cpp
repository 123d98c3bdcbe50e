#include "sync/breakdown.hpp"

#include <limits>
#include "sync/instruments.hpp"

namespace holdfast::detail {

void Breakdown::extend(const MeasureOptions& more) {
  if (begun_) fail("{} has observations already; call measure while the model is built", gauge_.name());
  if (more.up_to) fail("up_to is for a value over time, and {} is a mean of observations", gauge_.name());
  MeasureOptions joined = options_;
  join_options(joined, more);
  splits_ = splits_of(joined, gauge_.name(), Instruments::scheduler_of(gauge_.owner()).calendar);
  options_ = std::move(joined);
  groups_.assign(splits_.size(), {});
  for (std::size_t split = 0; split < splits_.size(); ++split) grow(split);
}

void Breakdown::grow(std::size_t split) const {
  while (groups_[split].size() < splits_[split].size())
    groups_[split].emplace_back().counts.targets.resize(options_.within.size());
}

Breakdown::Group& Breakdown::group_of(std::size_t split, const Visit& visit, double came) const {
  const Calendar& calendar = Instruments::scheduler_of(gauge_.owner()).calendar;
  const std::size_t index = splits_[split].group_of(visit.who.get(), calendar, came);
  grow(split);
  return groups_[split][index];
}

void Breakdown::add(const Visit& visit, double came) {
  if (visit.fate == Fate::withdrawn && !visit.earlier) return;
  begun_ = true;
  for (std::size_t split = 0; split < splits_.size(); ++split) {
    Group& group = group_of(split, visit, came);
    count(group.counts, visit, came);
    if (options_.percentiles.empty()) continue;
    if (visit.earlier && visit.entered) group.lengths.replace(*visit.earlier, *visit.earlier + visit.length);
    if (!visit.earlier && visit.fate == Fate::served) group.lengths.add(visit.length);
  }
}

void Breakdown::count(Counts& counts, const Visit& visit, double came) const {
  if (visit.fate == Fate::open) {
    counts.open += visit.earlier ? 0 : 1;
    counts.open_time += visit.length;
  } else if (visit.earlier || visit.fate == Fate::served) {
    counts.sum += visit.length;
    counts.served += visit.earlier ? 0 : 1;
  } else {
    ++counts.unserved;
  }
  for (std::size_t i = 0; i < counts.targets.size(); ++i)
    judge(counts.targets[i], options_.within[i], visit, came);
}

/// A case counts when it is decided: when it ends, or when its limit passes. The undecided at the end count
/// as misses, unless those who were undecided at the end of a warm-up have been counted in their place.
void Breakdown::judge(Target& target, double limit, const Visit& visit, double came) const {
  const Scheduler& scheduler = Instruments::scheduler_of(gauge_.owner());
  // A length is the difference of two times, and a wait of exactly the limit must not miss by their rounding.
  if (gauge_.dimension() == Dimension::time)
    limit += 4 * std::numeric_limits<double>::epsilon() * scheduler.now;
  if (visit.earlier) {
    if (visit.entered && *visit.earlier <= limit && *visit.earlier + visit.length > limit) --target.met;
    return;
  }
  const auto reset = scheduler.cohort == nullptr ? gauge_.reset_at() : std::nullopt;
  if (visit.length > limit) {
    if (!reset || came >= *reset || came + limit >= *reset) ++target.cases;
    return;
  }
  if (visit.fate == Fate::served) ++target.met;
  if (visit.fate == Fate::open) ++target.undecided;
  if (visit.fate != Fate::open || !reset) ++target.cases;
}

void Breakdown::reset() {
  for (auto& groups : groups_) {
    for (Group& group : groups) group = {{.targets = std::vector<Target>(options_.within.size())}, {}};
  }
}

void Breakdown::report(FigureWriter& writer) const {
  const std::vector<Visit> open = gauge_.open_visits(splits_.size() > 1);
  for (std::size_t split = 0; split < splits_.size(); ++split) {
    std::map<const Group*, Counts> with_open;
    for (const Visit& visit : open) {
      if (!splits_[split].has_group_for(visit.who.get())) continue;  // it has yet to be given its class
      const Group& group = group_of(split, visit, visit.came);
      count(with_open.try_emplace(&group, group.counts).first->second, visit, visit.came);
    }
    for (const auto& [ending, index] : splits_[split].groups()) {
      const Group& group = groups_[split][index];
      const auto found = with_open.find(&group);
      report_group(writer, split, ending, found != with_open.end() ? found->second : group.counts,
                   group.lengths.histogram());
    }
  }
}

void Breakdown::report_group(FigureWriter& writer, std::size_t split, const std::string& ending,
                             const Counts& counts, const Histogram& lengths) const {
  const auto named = [&](const std::string& part) {
    std::string suffix = gauge_.suffix() + part + ending;
    return suffix.front() == '.' ? suffix.substr(1) : suffix;
  };
  const auto ratio = [&](const std::string& part, double sum, double cases, Dimension dimension) -> Figure& {
    writer.mean(named(part), cases > 0 ? std::optional{sum / cases} : std::nullopt, dimension, cases);
    Instruments::latest(writer).pooled = true;
    return Instruments::latest(writer);
  };
  const auto note_open = [&](Figure& figure) {
    figure.unfinished = counts.open;
    figure.unfinished_time = counts.open_time;
  };

  if (split > 0) note_open(ratio("", counts.sum, counts.served, gauge_.dimension()));
  for (std::size_t i = 0; i < counts.targets.size(); ++i) {
    const Target& target = counts.targets[i];
    ratio(".within_" + number_in_name(options_.within[i]), std::max(0.0, target.met), target.cases,
          Dimension::fraction)
        .unfinished = target.undecided;
  }
  for (const double percent : options_.percentiles) {
    writer.extreme(named(".p" + number_in_name(percent)), lengths.quantile(percent / 100),
                   gauge_.dimension());
    Figure& figure = Instruments::latest(writer);
    figure.weight = static_cast<double>(lengths.count());
    figure.histogram = &lengths;
    figure.pooled = true;
    figure.quantile = percent / 100;
    note_open(figure);
  }
  if (gauge_.dimension() == Dimension::time)
    ratio(".unserved", counts.unserved, counts.served + counts.unserved, Dimension::fraction);
  // A count that is missing from the runs in which it is 0 would have too high a mean.
  if (splits_[split].is_fixed()) writer.total(named(".count"), counts.served);
}

}  // namespace holdfast::detail
