#pragma once

#include <deque>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>
#include "study/plan/plan.hpp"

namespace holdfast::detail {

/// A scenario that is decided while the study runs: a planned one with some other values.
struct Variant {
  std::size_t base = 0;  ///< the index of the planned scenario, which also supplies the input files
  /// The index of a parameter, and its value as on the command line.
  std::vector<std::pair<std::size_t, std::string>> changes{};
};

/// Throws `Error` that names the flag if a value is out of range, or is that of an input file.
Scenario make_variant(const Plan& plan, const Variant& variant);

/// The scenarios that runs refer to by index: the plan's, and then the variants that were added.
class ScenarioList {
 public:
  explicit ScenarioList(const Plan& plan) : plan_{plan} {}

  /// Gives its index, which is that of an earlier variant if one has the same values. A planned
  /// scenario stands only for a variant that changes nothing, since its name lacks the changes.
  std::size_t add(const Variant& variant);
  /// Leaves the planned scenarios.
  void forget_variants();

  std::size_t size() const noexcept { return plan_.width() + added_.size(); }
  /// Stays valid when more are added.
  const Scenario& operator[](std::size_t index) const;
  /// Null for a planned scenario.
  const Variant* variant(std::size_t index) const;
  /// The planned scenario that has the same values, or else `index` itself.
  std::size_t planned_alike(std::size_t index) const;

 private:
  const Plan& plan_;
  std::deque<std::pair<Variant, Scenario>> added_;
  std::unordered_map<std::uint64_t, std::size_t> by_digest_;          // of the variants
  std::unordered_map<std::uint64_t, std::size_t> planned_by_digest_;  // filled at the first variant
};

}  // namespace holdfast::detail
