#include "study/question/design_runs.hpp"

#include <algorithm>

namespace holdfast::detail {
namespace {

// Bounds the scenarios that are held at a time.
constexpr std::size_t largest_request = 4096;

bool is_measured(const Field& field) {
  return field.role == Field::Role::metric || field.role == Field::Role::at_end;
}

}  // namespace

search::RunOrders DesignRuns::on(Executor& executor) {
  return [this, &executor](std::span<const search::Order> orders) {
    const std::size_t first = starts_.size() - 1;
    for (auto left = orders; !left.empty();) {
      const std::size_t count = any_ended_well_ ? std::min(left.size(), largest_request) : 1;
      if (!run_some(executor, left.first(count))) break;
      left = left.subspan(count);
    }
    return responses(first, orders.size());
  };
}

search::RunOrders DesignRuns::again() const {
  return [this, next = std::size_t{0}](std::span<const search::Order> orders) mutable {
    auto given = responses(next, orders.size());
    next += given.size();
    return given;
  };
}

bool DesignRuns::run_some(Executor& executor, std::span<const search::Order> orders) {
  executor.forget_variants();
  std::vector<std::size_t> scenarios(orders.size());
  for (std::size_t i = 0; i < orders.size(); ++i) {
    const bool same = i > 0 && orders[i].point == orders[i - 1].point;
    scenarios[i] = same ? scenarios[i - 1] : executor.add_scenario(designs_.variant_at(orders[i].point));
  }
  const std::size_t before = starts_.size() - 1;
  const auto take = [&](const Record& record) {
    if (before + record.position != starts_.size() - 1) return true;  // beyond a gap that an interrupt left
    const auto given = respond_(orders[record.position], executor.scenarios()[record.run.scenario], record);
    values_.insert(values_.end(), given.begin(), given.end());
    starts_.push_back(values_.size());
    any_ended_well_ = any_ended_well_ || !record.failure;
    return true;
  };
  return executor.run({.count = orders.size(),
                       .run_at = [&](std::uint64_t i) { return RunId{scenarios[i], orders[i].replication}; },
                       .take = take,
                       .to_follow = expected_ - std::min<std::uint64_t>(expected_, before + orders.size()),
                       .open_ended = true});
}

std::vector<search::Responses> DesignRuns::responses(std::size_t first, std::size_t count) const {
  std::vector<search::Responses> all;
  for (std::size_t run = first; run < first + count && run + 1 < starts_.size(); ++run) {
    const auto values = std::span{values_}.subspan(starts_[run], starts_[run + 1] - starts_[run]);
    all.emplace_back(values.begin(), values.end());
  }
  return all;
}

void DesignRuns::show_to_watcher(Executor& executor, const search::Point& point) const {
  if (plan_.options.watcher == nullptr) return;
  const RunId run{executor.add_scenario(designs_.variant_at(point)), plan_.options.watched_replication};
  executor.run({.count = 1,
                .run_at = [&](std::uint64_t) { return run; },
                .take = [](const Record&) { return true; },
                .watched = 0,
                .use_stored = false});
}

FailedRun DesignRuns::failure_of(const Scenario& scenario, const Record& record, std::string cause) const {
  return {record.run.replication, std::move(cause), plan_.arguments_of(scenario, record.run.replication)};
}

std::vector<std::string> metric_names_of(const Record& record) {
  std::vector<std::string> names;
  for (const Field& field : *record.fields) {
    if (is_measured(field)) names.push_back(field.name);
  }
  return names;
}

double metric_value_of(const Record& record, std::string_view metric) {
  const auto& fields = *record.fields;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (fields[i].name == metric && is_measured(fields[i])) return record.values[i];
  }
  return no_data;
}

}  // namespace holdfast::detail
