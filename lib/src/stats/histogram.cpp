#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/stats/histogram.hpp>
#include "stats/checks.hpp"

namespace holdfast {
namespace {

// A bin's key is a double's exponent and the first six bits of its fraction, rounded to nearest. That needs
// no logarithm, so it is fast and the same everywhere, and round numbers sit in the middle of their bins.
constexpr int dropped_bits = 46;
constexpr std::uint64_t half_bin = std::uint64_t{1} << (dropped_bits - 1);
constexpr std::uint64_t bins_per_octave = 64;

std::uint64_t bin_key(double value) {
  return (std::bit_cast<std::uint64_t>(std::abs(value)) + half_bin) >> dropped_bits;
}

Histogram::Bin positive_bin(std::uint64_t key, std::uint64_t count) {
  constexpr auto largest = std::bit_cast<std::uint64_t>(std::numeric_limits<double>::max());
  const auto size = [&](std::uint64_t bits) {
    return std::bit_cast<double>(std::clamp<std::uint64_t>(bits, 1, largest));
  };
  const std::uint64_t middle = key << dropped_bits;
  return {size(middle), count, size(key == 0 ? 0 : middle - half_bin), size(middle + half_bin)};
}

}  // namespace

std::uint64_t& Histogram::Side::at(std::uint64_t key) {
  if (key - first_key < counts.size()) return counts[key - first_key];
  // Whole octaves at a time, so that a drifting value seldom moves the counts.
  const std::uint64_t octave = key - key % bins_per_octave;
  if (counts.empty()) first_key = octave;
  if (key < first_key) {
    counts.insert(counts.begin(), first_key - octave, 0);
    first_key = octave;
  } else {
    counts.resize(octave + bins_per_octave - first_key);
  }
  return counts[key - first_key];
}

void Histogram::Side::merge(const Side& other) {
  for (std::size_t i = 0; i < other.counts.size(); ++i) at(other.first_key + i) += other.counts[i];
}

void Histogram::add(double value, std::uint64_t times) {
  if (!std::isfinite(value)) detail::check_observation(value);
  if (times == 0) return;
  if (value == 0) {
    value = 0;  // -0 would make the range depend on the order of merging
    zeros_ += times;
  } else {
    (value > 0 ? positive_ : negative_).at(bin_key(value)) += times;
  }
  count_ += times;
  min_ = std::min(min_, value);
  max_ = std::max(max_, value);
}

void Histogram::merge(const Histogram& other) {
  negative_.merge(other.negative_);
  positive_.merge(other.positive_);
  zeros_ += other.zeros_;
  count_ += other.count_;
  min_ = std::min(min_, other.min_);
  max_ = std::max(max_, other.max_);
}

Histogram Histogram::restore(const std::vector<Bin>& bins, double min, double max) {
  Histogram histogram;
  for (const Bin& bin : bins) histogram.add(bin.value, bin.count);
  if (histogram.count_ == 0) return histogram;
  const auto same_bin = [](double a, double b) {
    return std::isfinite(a) && (a < 0) == (b < 0) && (a > 0) == (b > 0) && bin_key(a) == bin_key(b);
  };
  if (min > max || !same_bin(min, histogram.min_) || !same_bin(max, histogram.max_)) {
    throw Error{
        fmt::format("cannot restore a histogram: its range is {} to {}, but its bins run from {} to {}", min,
                    max, histogram.min_, histogram.max_)};
  }
  histogram.min_ = min;
  histogram.max_ = max;
  return histogram;
}

std::optional<double> Histogram::min() const noexcept {
  return count_ > 0 ? std::optional{min_} : std::nullopt;
}

std::optional<double> Histogram::max() const noexcept {
  return count_ > 0 ? std::optional{max_} : std::nullopt;
}

std::vector<Histogram::Bin> Histogram::bins() const {
  std::vector<Bin> all;
  const auto keep = [&](double value, std::uint64_t count, double low, double high) {
    if (count > 0)
      all.push_back({std::clamp(value, min_, max_), count, std::max(low, min_), std::min(high, max_)});
  };
  for (std::size_t i = negative_.counts.size(); i-- > 0;) {
    const Bin mirror = positive_bin(negative_.first_key + i, negative_.counts[i]);
    keep(-mirror.value, mirror.count, -mirror.high, -mirror.low);
  }
  keep(0, zeros_, 0, 0);
  for (std::size_t i = 0; i < positive_.counts.size(); ++i) {
    const Bin bin = positive_bin(positive_.first_key + i, positive_.counts[i]);
    keep(bin.value, bin.count, bin.low, bin.high);
  }
  return all;
}

std::optional<double> Histogram::quantile(double p) const {
  if (std::isnan(p) || p < 0 || p > 1) {
    throw Error{fmt::format("a quantile's share must be from 0 to 1, such as 0.95, not {}", p)};
  }
  if (count_ == 0) return {};
  // In doubles 0.07 * 100 is a hair above 7, and must still mean the seventh.
  const double rank = std::ceil(p * static_cast<double>(count_) * (1 - 0x1p-51));
  if (rank <= 1) return min_;
  if (rank >= static_cast<double>(count_)) return max_;
  std::uint64_t seen = 0;
  for (const Bin& bin : bins()) {
    seen += bin.count;
    if (static_cast<double>(seen) >= rank) return bin.value;
  }
  return max_;
}

}  // namespace holdfast
