#include "track.hpp"

#include <algorithm>
#include <cmath>

namespace holdfast::conveying {

void Track::add(std::uint64_t number, double length) {
  const double gap = length_ - sum_of_lengths_ - sum_of_gaps_;
  if (gap > slack_) {
    gaps_.emplace_hint(gaps_.end(), number, gap);
    sum_of_gaps_ += gap;
  }
  lengths_.emplace_hint(lengths_.end(), number, length);
  sum_of_lengths_ += length;
}

void Track::remove(std::uint64_t number) {
  const auto item = lengths_.find(number);
  const double length = item->second;
  const auto next = lengths_.erase(item);
  sum_of_lengths_ -= length;
  const auto own_gap = gaps_.extract(number);
  const double gap = own_gap.empty() ? 0 : own_gap.mapped();
  if (next == lengths_.end()) {
    sum_of_gaps_ -= gap;
  } else {
    gaps_[next->first] += gap + length;
    sum_of_gaps_ += length;
  }
  renew_sums();
}

void Track::advance(double distance, double error) {
  slack_ = tolerance * length_ + error;
  while (!gaps_.empty() && (accumulating_ || way_to_end() > 0)) {
    double& gap = gaps_.begin()->second;
    const double step = gap <= distance + slack_ ? gap : distance;
    sum_of_gaps_ -= step;
    gap -= step;
    if (gap > 0) return;
    distance = std::max(0.0, distance - step);
    gaps_.erase(gaps_.begin());
  }
}

/// Keeps rounding errors from piling up in a long run, at the cost of one addition for each item that passes.
void Track::renew_sums() noexcept {
  if (++changes_ <= lengths_.size()) return;
  changes_ = 0;
  sum_of_lengths_ = sum_of_gaps_ = 0;
  for (const auto& [number, length] : lengths_) sum_of_lengths_ += length;
  for (const auto& [number, gap] : gaps_) sum_of_gaps_ += gap;
}

double Track::occupancy() const noexcept { return std::clamp(sum_of_lengths_ / length_, 0.0, 1.0); }

double Track::way_to_end() const noexcept {
  if (lengths_.empty()) return HUGE_VAL;
  return !gaps_.empty() && gaps_.begin()->first == lengths_.begin()->first ? gaps_.begin()->second : 0;
}

double Track::way_to_clear_entry() const noexcept {
  if (sum_of_lengths_ >= length_ * (1 - tolerance)) return HUGE_VAL;
  const double overhang = sum_of_lengths_ + sum_of_gaps_ - length_;
  if (overhang <= slack_) return 0;
  return accumulating_ || overhang <= way_to_end() + slack_ ? overhang : HUGE_VAL;
}

}  // namespace holdfast::conveying
