#pragma once

#include <exception>
#include <map>
#include <mutex>
#include <vector>
#include "study/analysis/precision.hpp"
#include "study/analysis/totals.hpp"

namespace holdfast::detail {

/// Hands out tasks, and takes their records back in any order to total them in the order of the tasks. Any
/// thread may call it.
class Ledger {
 public:
  struct Count {
    std::uint64_t done = 0;
    std::uint64_t total = 0;  ///< with a precision, the most that there may be
  };

  explicit Ledger(const Plan& plan) : plan_{plan}, totals_{plan}, judge_{plan}, end_{plan.end} {}

  /// Takes in `done`, and gives up to `wanted` tasks; none means that no more will come. Throws `Error` once
  /// it is clear that an option names a metric that the model does not have.
  std::vector<TaskNumber> exchange(std::vector<Record> done, std::size_t wanted);
  /// Hands out no more tasks, and keeps the first `error` for `close` to throw.
  void stop(std::exception_ptr error = nullptr);
  Count count() const;
  /// The results of all that came in, even beyond a gap. What comes later is dropped.
  Results close();

 private:
  void take(Record& record);
  void total(const Record& record);
  void check_named_metrics();

  const Plan& plan_;
  mutable std::mutex mutex_;
  Totals totals_;
  PrecisionJudge judge_;
  TaskNumber totaled_ = plan_.begin;  // all before it are in the totals
  TaskNumber next_ = plan_.begin;
  TaskNumber end_;
  std::map<TaskNumber, Record> early_;
  bool any_ended_well_ = false;
  bool names_checked_ = false;
  bool stopped_ = false;
  std::exception_ptr error_;
};

}  // namespace holdfast::detail
