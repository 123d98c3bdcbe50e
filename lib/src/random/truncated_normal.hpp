#pragma once

namespace holdfast::detail {

/// The standard normal distribution, given that it is from `low` to `high`, with `low` below `high`.
class TruncatedNormal {
 public:
  /// Throws `Error` if the range is too far out for its probability to be a double.
  TruncatedNormal(double low, double high);

  double quantile(double p) const;
  double mean() const;

 private:
  // Probabilities keep their digits near 0 and lose them near 1, so a range to the right is mirrored.
  bool mirrored_;
  double low_;
  double high_;
  double below_;
  double within_;
};

}  // namespace holdfast::detail
