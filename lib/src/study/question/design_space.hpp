#pragma once

#include <string>
#include <vector>
#include "study/plan/scenario_list.hpp"
#include "study/question/question.hpp"
#include "study/search/space.hpp"

namespace holdfast::detail {

/// A question's ranges and lists as a space to search. If the plan has several scenarios, the choice among
/// them is the first axis.
class DesignSpace {
 public:
  /// Throws `Error` that names the flag at a bad value in a list.
  DesignSpace(const Plan& plan, const Question& question);

  const search::Space& space() const noexcept { return space_; }
  Variant variant_at(const search::Point& point) const;
  Scenario scenario_at(const search::Point& point) const { return make_variant(plan_, variant_at(point)); }
  /// A parameter's name, or "scenarios".
  std::string name_of(std::size_t axis) const;
  /// Whether the parameter has a range or a list, or differs among the plan's scenarios.
  bool is_open(std::size_t parameter) const;
  /// A scenario that stands for all designs: the text of an open parameter gives its values, as in "2..6".
  Scenario overall() const;

 private:
  void add_axis(OpenParameter open);
  void add_restriction(const SumLimit& condition, double sign);

  const Plan& plan_;
  std::size_t first_open_;  // the axis of `open_[0]`
  std::vector<OpenParameter> open_;
  search::Space space_;
};

/// Leaves those of a sweep that meet the conditions on parameters. Throws `Error` if none does.
void drop_forbidden_scenarios(Plan& plan, const Question& question);

/// Throws the `Error` for conditions on parameters that no design meets.
[[noreturn]] void refuse_restrictions(const Question& question);

}  // namespace holdfast::detail
