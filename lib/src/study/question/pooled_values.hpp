#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// A service level or a percentile is taken over the observations of all of a design's runs, while a search
/// averages one value a run. So each run gets the value that brings that average to the pooled figure.
class PooledValues {
 public:
  /// The value of any metric in the next run of the design with that digest; `no_data` if it has none. Call
  /// it once a run.
  double next(std::uint64_t design, const std::string& metric, const Record& record);
  /// Forgets the runs so far.
  void restart() { pools_.clear(); }

 private:
  struct Pool {
    double runs = 0;
    double figure = 0;
    double weight = 0;
    Histogram observations{};
  };

  std::map<std::pair<std::uint64_t, std::string>, Pool> pools_;
};

}  // namespace holdfast::detail
