#include "random/truncated_normal.hpp"
#include <algorithm>
#include <cmath>
#include <holdfast/detail/random/require.hpp>
#include <numbers>
#include "random/special.hpp"

namespace holdfast::detail {
namespace {

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double normal_density(double z) {
  return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
}

}  // namespace

TruncatedNormal::TruncatedNormal(double low, double high)
    : mirrored_{low > 0},
      low_{mirrored_ ? -high : low},
      high_{mirrored_ ? -low : high},
      below_{normal_cdf(low_)},
      within_{normal_cdf(high_) - below_} {
  if (high_ < -35) {
    refuse_parameter("truncated normal: the range", "within 35 standard deviations of the mean", -high_);
  }
}

double TruncatedNormal::quantile(double p) const {
  const double level = below_ + within_ * (mirrored_ ? 1 - p : p);
  const double z = normal_quantile(std::clamp(level, std::numeric_limits<double>::min(), 1 - 0x1p-53));
  return mirrored_ ? -z : z;
}

double TruncatedNormal::mean() const {
  const bool flat = high_ - low_ < 1e-6;  // the formula would divide noise by noise
  const double z = flat ? (low_ + high_) / 2 : (normal_density(low_) - normal_density(high_)) / within_;
  return mirrored_ ? -z : z;
}

}  // namespace holdfast::detail
