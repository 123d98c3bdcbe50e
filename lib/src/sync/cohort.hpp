#pragma once

#include <holdfast/kernel/simulation.hpp>
#include <holdfast/sync/measured.hpp>
#include <vector>

namespace holdfast::detail {

/// Follows those who come within the measured time to their end. While it exists, a wait or a stay counts if
/// its entity came between the last reset and `close`, whenever it ends. Make it before the model is built.
class Cohort {
 public:
  explicit Cohort(Simulation& simulation);
  Cohort(const Cohort&) = delete;
  Cohort& operator=(const Cohort&) = delete;
  ~Cohort();

  /// Ends the measured time. Those who come later still compete, but do not count.
  void close();
  /// Whether all who count have finished. It takes a scan of the queues.
  bool done();
  /// The figures of waits, stays and tallies as they are now, and all others as they were at `close`.
  void figures(std::vector<Figure>& result) const;

  /// A visit that begins at this time or later does not count.
  double end() const noexcept { return end_; }
  bool is_closed() const noexcept { return end_ < never; }

 private:
  Simulation& simulation_;
  Scheduler& scheduler_;
  double end_ = never;
  std::vector<Figure> at_close_;
  std::vector<Ref<>> followed_;
};

}  // namespace holdfast::detail
