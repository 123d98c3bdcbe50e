#include "study/execution/rank_messages.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <holdfast/base/version.hpp>
#include "study/plan/digest.hpp"

namespace holdfast::detail {

std::uint64_t digest_of_study(const Plan& plan) {
  return digest_of(
      fmt::format("{}\n{}\n{}", version(), plan.options.log.empty(), fmt::join(plan.identity(), "\n")));
}

void write_assignments(ByteWriter& message, const std::vector<Assignment>& assignments,
                       const ScenarioList& scenarios) {
  message.count(assignments.size());
  for (const auto& assignment : assignments) {
    message.count(assignment.position);
    message.count(assignment.run.scenario);
    message.count(assignment.run.replication);
    const auto* variant = scenarios.variant(assignment.run.scenario);
    if (variant == nullptr) continue;
    message.count(variant->base);
    message.count(variant->changes.size());
    for (const auto& [parameter, word] : variant->changes) {
      message.count(parameter);
      message.text(word);
    }
  }
}

std::vector<Assignment> read_assignments(ByteReader& message, const Plan& plan) {
  std::vector<Assignment> assignments(message.count());
  for (auto& [position, run, scenario] : assignments) {
    position = message.count();
    run = {message.count(), message.count()};
    if (run.scenario < plan.width()) {
      scenario = {std::shared_ptr<void>{}, &plan.scenarios.list[run.scenario]};  // the plan owns it
      continue;
    }
    Variant variant{.base = message.count()};
    variant.changes.resize(message.count());
    for (auto& change : variant.changes) change = {message.count(), message.text()};
    scenario = std::make_shared<const Scenario>(make_variant(plan, variant));
  }
  return assignments;
}

void write_records(ByteWriter& message, const std::vector<Record>& records) {
  message.count(records.size());
  for (const auto& record : records) {
    message.record(record);
    message.count(record.position);
    message.count(record.run.scenario);
    message.count(record.run.replication);
  }
}

std::vector<Record> read_records(ByteReader& message) {
  std::vector<Record> records(message.count());
  for (auto& record : records) {
    record = message.record();
    record.position = message.count();
    record.run = {message.count(), message.count()};
  }
  return records;
}

}  // namespace holdfast::detail
