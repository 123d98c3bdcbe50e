#pragma once

#include <cstddef>
#include <limits>
#include <vector>

namespace holdfast {

/// Values over time in a fixed number of equal buckets, which double in width when time outruns them. Each
/// keeps its least and greatest value beside its mean, so thinning never hides a peak. Fill a series with
/// either `add` or `add_span`.
class TimeSeries {
 public:
  /// What happened in one span of time.
  struct Bucket {
    double start = 0;  ///< when the span begins
    double end = 0;    ///< when it ends
    double mean = 0;   ///< of the observations, or of the level over time
    double min = 0;    ///< the least value
    double max = 0;    ///< the greatest value
  };

  /// Makes an empty series that begins at `start_time`. Throws `Error` if that is not finite, or if
  /// `max_buckets` is below 2.
  explicit TimeSeries(double start_time = 0, std::size_t max_buckets = 512);

  /// An observation, such as a wait, made at `time`. Throws `Error` if a number is not finite, or if `time`
  /// is before the last one given.
  void add(double time, double value);
  /// A level, such as a queue's length, held from `from` to `to`; if for no time, it counts for the least
  /// and the greatest alone. Throws as `add` does.
  void add_span(double from, double to, double value);

  /// The buckets that have data, in order of time.
  std::vector<Bucket> buckets() const;

 private:
  struct Cell {
    double weight = 0;
    double sum = 0;
    double min = std::numeric_limits<double>::infinity();
    double max = -std::numeric_limits<double>::infinity();

    void merge(const Cell& other) noexcept;
  };

  void reach(double time);
  std::size_t cell_at(double time) const noexcept;

  double start_;
  double latest_;
  double width_ = 0;  // a power of two; 0 until some time has passed
  std::vector<Cell> cells_;
};

}  // namespace holdfast
