#include "study/procedure/planned_runs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <holdfast/base/error.hpp>
#include <utility>
#include "study/analysis/analysis.hpp"
#include "study/analysis/precision.hpp"
#include "study/plan/flag_text.hpp"
#include "study/plan/observed.hpp"

namespace holdfast::detail {
namespace {

class PlannedRuns final : public Procedure {
 public:
  PlannedRuns(const Plan& plan, std::size_t with_histograms)
      : plan_{plan}, totals_{plan, with_histograms}, judge_{plan} {}

  void run(Executor& executor) override {
    executor.run({.count = plan_.run_count(),
                  .run_at = [this](std::uint64_t position) { return plan_.run_at(position); },
                  .take = [this](const Record& record) { return take(record); },
                  .watched = plan_.watched,
                  .open_ended = plan_.options.precision.has_value()});
  }

  Results results() override { return analyze(plan_, totals_, !precise_ && taken_ < plan_.run_count()); }

 private:
  bool take(const Record& record) {
    totals_.add(record);
    any_ended_well_ = any_ended_well_ || !record.failure;
    const bool no_gap = record.position == taken_++;
    if (!no_gap || taken_ % plan_.width() != 0) return true;
    if (any_ended_well_ && !std::exchange(names_checked_, true)) check_named_metrics();
    precise_ = judge_.satisfied(totals_, record.run.replication);
    return !precise_;
  }

  // Metrics have no declaration, so a misspelled one shows only when every scenario has had a run.
  void check_named_metrics() const {
    const auto check = [&](std::string_view flag, const std::string& name) {
      if (totals_.find(name)) return;
      std::vector<std::string> known;
      for (const auto& metric : totals_.metrics()) known.push_back(metric.name);
      throw Error{fmt::format("--{}: the model has no metric {}; it has {}", flag, quote_briefly(name),
                              fmt::join(known, ", "))};
    };
    for (const auto& name : plan_.judged)
      check(plan_.options.precision_of.empty() ? "precision" : "precision-of", name);
    for (const auto& observed : plan_.options.validate) {
      check("validate", observed.metric);
      const auto& metric = totals_.metrics()[totals_.find(observed.metric).value_or(0)];
      if (metric.scale == Field::Scale::fraction) check_shares(observed);
    }
  }

  const Plan& plan_;
  Totals totals_;
  PrecisionJudge judge_;
  std::uint64_t taken_ = 0;
  bool precise_ = false;
  bool any_ended_well_ = false;
  bool names_checked_ = false;
};

}  // namespace

std::unique_ptr<Procedure> make_planned_runs(const Plan& plan, std::size_t with_histograms) {
  return std::make_unique<PlannedRuns>(plan, with_histograms);
}

}  // namespace holdfast::detail
