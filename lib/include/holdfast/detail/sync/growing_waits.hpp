#pragma once

#include <holdfast/stats/histogram.hpp>

namespace holdfast::detail {

/// A histogram of waits, which may grow after they were counted, as that of a displaced job does.
class GrowingWaits {
 public:
  void add(double wait) { all_.add(wait); }
  void replace(double before, double after) {
    outgrown_.add(before);
    all_.add(after);
  }
  const Histogram& histogram() const;

 private:
  // A histogram cannot forget. So the waits that have grown since are kept apart, and taken off for a report.
  mutable Histogram all_;
  mutable Histogram outgrown_;
};

}  // namespace holdfast::detail
