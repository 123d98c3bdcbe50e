#include "study/analysis/pooling.hpp"

#include <algorithm>
#include <cmath>
#include <holdfast/stats/interval.hpp>
#include <numeric>

namespace holdfast::detail {
namespace {

// Where a share of the observations is reached.
struct Crossing {
  const Histogram::Bin* bin = nullptr;
  double part = 0;  // of that bin's observations
  double value = 0;
};

// Many replications give an interval that is narrower than a bin, so the bins of a continuous quantity are
// taken as evenly filled. Small whole numbers, and values that stand alone, stay exact.
class QuantileCurve {
 public:
  explicit QuantileCurve(const Histogram& all) : bins_{all.bins()}, count_{static_cast<double>(all.count())} {
    constexpr double greatest_exact = 128;
    whole_ = std::ranges::all_of(bins_, [](const Histogram::Bin& bin) {
      return std::abs(bin.value) <= greatest_exact && bin.value == std::floor(bin.value);
    });
  }

  Crossing at(double share) const {
    double left = std::clamp(share, 0.0, 1.0) * count_ * (1 - 0x1p-51);
    std::size_t i = 0;
    for (; i + 1 < bins_.size() && left > static_cast<double>(bins_[i].count); ++i)
      left -= static_cast<double>(bins_[i].count);
    const auto& bin = bins_[i];
    const double part = left / static_cast<double>(bin.count);
    const bool touches =
        (i > 0 && bins_[i - 1].high == bin.low) || (i + 1 < bins_.size() && bins_[i + 1].low == bin.high);
    return {&bin, part, touches && !whole_ ? bin.low + part * (bin.high - bin.low) : bin.value};
  }

 private:
  std::vector<Histogram::Bin> bins_;
  double count_;
  bool whole_ = false;
};

}  // namespace

std::vector<double> ratio_values(const std::vector<double>& sums, const std::vector<double>& weights) {
  if (std::ranges::count_if(weights, [](double each) { return each > 0; }) < 2) return {};
  const double weight = std::accumulate(weights.begin(), weights.end(), 0.0);
  const double mean = std::accumulate(sums.begin(), sums.end(), 0.0) / weight;
  const double usual_weight = weight / static_cast<double>(weights.size());
  std::vector<double> values(sums.size());
  for (std::size_t i = 0; i < sums.size(); ++i)
    values[i] = mean + (sums[i] - mean * weights[i]) / usual_weight;
  return values;
}

double pooled_percentile(const Histogram& all, double probability) {
  return QuantileCurve{all}.at(probability).value;
}

void Pooling::set_weight(std::size_t replication, double weight) {
  weights_.resize(replication);
  weights_.push_back(weight);
}

void Pooling::add(std::size_t replication, const Histogram& observations) {
  all_.merge(observations);
  steps_.resize(replication + 1);
  const auto bins = observations.bins();
  steps_.back().reserve(bins.size());
  double count = 0;
  for (const auto& bin : bins) steps_.back().push_back({bin.value, count += static_cast<double>(bin.count)});
}

std::vector<double> Pooling::values(const std::vector<double>& own_values, std::size_t count,
                                    double confidence) const {
  if (is_percentile()) return percentile_values(count, confidence);
  std::vector<double> sums(count);
  std::vector<double> weights(count);
  for (std::size_t i = 0; i < std::min(own_values.size(), weights_.size()); ++i) {
    if (std::isnan(own_values[i])) continue;
    weights[i] = weights_[i];
    sums[i] = own_values[i] * weights_[i];
  }
  return ratio_values(sums, weights);
}

// Woodruff's method: the interval on the share of observations below the percentile, read back through their
// distribution. That is lopsided in a long tail, so its longer side is taken for both.
std::vector<double> Pooling::percentile_values(std::size_t count, double confidence) const {
  if (all_.count() == 0) return {};
  const QuantileCurve curve{all_};
  const auto percentile = curve.at(*probability_);
  const double middle = percentile.bin->value;
  // A run's bin is cut to that run's own range, so its middle may differ from that of all.
  const auto is_before = [&](const Step& step) { return step.value < std::min(percentile.bin->low, middle); };
  const auto is_not_after = [&](const Step& step) {
    return step.value < percentile.bin->high || step.value <= middle || percentile.bin->high == *all_.max();
  };
  std::vector<double> below(count);
  std::vector<double> weights(count);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const auto& steps = steps_[i];
    const auto count_where = [&](auto holds) {
      const auto end = std::ranges::partition_point(steps, holds);
      return end == steps.begin() ? 0 : std::prev(end)->count;
    };
    below[i] = std::lerp(count_where(is_before), count_where(is_not_after), percentile.part);
    weights[i] = steps.empty() ? 0 : steps.back().count;
  }
  auto values = ratio_values(below, weights);
  if (values.empty()) return {};

  Summary shares;
  for (const double share : values) shares.add(share);
  const double doubt = confidence_interval(shares, confidence)->half_width;
  const double reach = std::max(curve.at(*probability_ + doubt).value - percentile.value,
                                percentile.value - curve.at(*probability_ - doubt).value);
  constexpr double rounding = 1e-12;
  const double slope = doubt > rounding ? reach / doubt : 0;
  for (double& value : values) value = percentile.value + (*shares.mean() - value) * slope;
  return values;
}

}  // namespace holdfast::detail
