#pragma once

#include <holdfast/detail/kernel/watchable.hpp>

namespace holdfast::detail {

class Cohort;
class VisitLog;

/// The part of the scheduler that inline code reads.
struct Clock {
  /// The time, for a value that a predicate may depend on.
  double read() const {
    watchers.read();
    return now;
  }

  double now = 0;
  Watchable watchers;
  bool observed = false;
  bool keeps_histograms = false;
  Cohort* cohort = nullptr;
  VisitLog* log = nullptr;
};

}  // namespace holdfast::detail
