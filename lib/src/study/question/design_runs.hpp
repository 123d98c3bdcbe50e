#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>
#include "study/execution/executor.hpp"
#include "study/question/design_space.hpp"
#include "study/search/samples.hpp"

namespace holdfast::detail {

/// Makes the runs that a search orders, and keeps their responses.
class DesignRuns {
 public:
  /// Gets each record in the order of the orders. Gives no responses for a run that is of no use.
  using Respond = std::function<search::Responses(const search::Order&, const Scenario&, const Record&)>;

  DesignRuns(const Plan& plan, const DesignSpace& designs, Respond respond)
      : plan_{plan}, designs_{designs}, respond_{std::move(respond)} {}

  /// The most runs that there may be in all, for the progress bar.
  void expect(std::uint64_t runs) { expected_ = runs; }
  /// The runs are made one at a time until one ends well, so that a misspelled metric costs no more.
  search::RunOrders on(Executor& executor);
  /// Gives the responses so far again, and then acts as if interrupted. A search that is left waiting for a
  /// run can so be brought to its end on another thread.
  search::RunOrders again() const;
  /// Runs the watched replication of a design once more, if the plan has a watcher.
  void show_to_watcher(Executor& executor, const search::Point& point) const;

  /// That run, with the flags that repeat it.
  FailedRun failure_of(const Scenario& scenario, const Record& record, std::string cause) const;

 private:
  bool run_some(Executor& executor, std::span<const search::Order> orders);
  std::vector<search::Responses> responses(std::size_t first, std::size_t count) const;

  const Plan& plan_;
  const DesignSpace& designs_;
  Respond respond_;
  std::uint64_t expected_ = 0;
  bool any_ended_well_ = false;
  std::vector<double> values_;
  std::vector<std::size_t> starts_{0};  // in `values_`, of each run and of the next
};

/// The names of a run's metrics.
std::vector<std::string> metric_names_of(const Record& record);
/// A metric's value in a run that ended well; `no_data` if it has none.
double metric_value_of(const Record& record, std::string_view metric);

}  // namespace holdfast::detail
