#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include "study/analysis/analysis.hpp"
#include "study/execution/ledger.hpp"
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {

std::vector<TaskNumber> Ledger::exchange(std::vector<Record> done, std::size_t wanted) {
  const std::lock_guard lock{mutex_};
  for (auto& record : done) take(record);
  std::vector<TaskNumber> tasks;
  if (wanted == 0) return tasks;
  for (next_ = std::max(next_, totaled_); !stopped_ && next_ < end_ && tasks.size() < wanted; ++next_) {
    if (!early_.contains(next_) && next_ != plan_.watched) tasks.push_back(next_);
  }
  return tasks;
}

void Ledger::take(Record& record) {
  if (record.task < totaled_ || record.task >= end_) return;
  if (record.task > totaled_) {
    early_.try_emplace(record.task, std::move(record));
    return;
  }
  total(record);
  while (!early_.empty() && early_.begin()->first == totaled_) total(early_.extract(early_.begin()).mapped());
}

void Ledger::total(const Record& record) {
  totals_.add(record);
  any_ended_well_ = any_ended_well_ || !record.failure;
  if (++totaled_ % plan_.width() != 0) return;
  if (any_ended_well_ && !std::exchange(names_checked_, true)) check_named_metrics();
  if (judge_.satisfied(totals_, totaled_ / plan_.width())) {
    end_ = totaled_;
    early_.clear();  // what faster workers ran beyond this point must not count
  }
}

// Metrics have no declaration, so a misspelled one shows only when every scenario has had a run.
void Ledger::check_named_metrics() {
  const auto check = [&](std::string_view flag, const std::string& name) {
    if (totals_.find(name)) return;
    std::vector<std::string> known;
    for (const auto& metric : totals_.metrics()) known.push_back(metric.name);
    throw Error{fmt::format("--{}: the model has no metric {}; it has {}", flag, quote_briefly(name),
                            fmt::join(known, ", "))};
  };
  for (const auto& name : plan_.judged)
    check(plan_.options.precision_of.empty() ? "precision" : "precision-of", name);
  for (const auto& observed : plan_.options.validate) check("validate", observed.metric);
}

void Ledger::stop(std::exception_ptr error) {
  const std::lock_guard lock{mutex_};
  stopped_ = true;
  if (!error_) error_ = std::move(error);
}

Ledger::Count Ledger::count() const {
  const std::lock_guard lock{mutex_};
  return {totaled_ - plan_.begin + early_.size(), end_ - plan_.begin};
}

Results Ledger::close() {
  const std::lock_guard lock{mutex_};
  if (error_) std::rethrow_exception(error_);
  const bool interrupted = totaled_ < end_;
  for (const auto& [task, record] : early_) totals_.add(record);
  early_.clear();
  end_ = totaled_;
  return analyze(plan_, totals_, interrupted);
}

}  // namespace holdfast::detail
