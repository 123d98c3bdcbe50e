#pragma once

#include <holdfast/sync/measures.hpp>
#include <holdfast/sync/resource.hpp>
#include <memory>

namespace holdfast {

/// Serves all jobs at once on the units of a resource. With n jobs on c units, each advances at the rate
/// c / n, and at 1 at most. Shifts, failures and urgent users of the resource take units from all jobs alike.
/// Its figure is RESOURCE.time_in_system, and the resource's `wait` is the mean time that sharing cost a job.
class ProcessorSharing {
 public:
  /// `resource` must outlive the calls of `use`.
  explicit ProcessorSharing(Resource& resource);
  ProcessorSharing(const ProcessorSharing&) = delete;
  ProcessorSharing& operator=(const ProcessorSharing&) = delete;
  ~ProcessorSharing() = default;

  /// Blocks until the caller has had `work`, which is its time on a unit of its own. `time_left()` of an
  /// interrupt is the work that is left. Throws `Error` unless `work` is finite and not negative.
  void use(double work);
  /// Likewise, but leaves unfinished, and gives `Verdict::expired`, if the deadline comes first.
  [[nodiscard]] Verdict use(double work, Within deadline);

  /// From the call of `use` to the end of the work, of the jobs that were finished.
  const Tally& time_in_system() const noexcept;

 private:
  class Jobs;

  std::shared_ptr<Jobs> jobs_;  // shared, as the processes in `use` may be unwound after this is gone
};

}  // namespace holdfast
