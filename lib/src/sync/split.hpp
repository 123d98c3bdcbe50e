#pragma once

#include <holdfast/base/calendar.hpp>
#include <holdfast/sync/measure.hpp>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail {

struct Entity;

/// A number as part of a figure's name: "4", "0.5", "minus_1".
std::string number_in_name(double number);

/// One way to sort visits or moments into groups, such as "class by hour". With no keys it has one group.
class Split {
 public:
  Split() : Split{"", {}, {}} {}
  /// Throws `Error`, naming `figure`, if `text` cannot be read.
  Split(std::string_view text, const std::vector<std::string>& classes, std::string figure);

  bool needs_calendar() const noexcept;
  bool needs_entity() const noexcept;
  /// Whether all its groups exist from the start, and so are the same in every run.
  bool is_fixed() const noexcept { return fixed_; }
  /// False if it is by a list of classes that lacks that of `who`.
  bool has_group_for(const Entity* who) const;
  /// The index of the group, which may be new. Throws `Error` at an unknown class, and at too many groups.
  std::size_t group_of(const Entity* who, const Calendar& calendar, double time);

  std::size_t size() const noexcept { return indexes_.size(); }
  /// The end of each group's names, such as ".by_class.urgent", with its index, in the order for a report.
  std::vector<std::pair<std::string, std::size_t>> groups() const;

 private:
  using Values = std::vector<std::string>;

  Values values_of(const std::string& key) const;
  std::string value_of(const std::string& key, const Entity* who, const Calendar& calendar,
                       double time) const;
  std::size_t add_group(const Values& values);

  std::string figure_;
  std::vector<std::string> keys_;
  std::vector<std::string> classes_;
  std::map<Values, std::size_t> indexes_;
  std::map<std::string, std::size_t> suffixes_;
  Values sought_;  // kept for its memory
  bool fixed_ = true;
};

/// Adds what `more` has and `options` lacks.
void join_options(MeasureOptions& options, const MeasureOptions& more);
/// The whole first, and then one for each of `options.by`. Throws `Error` if one needs a missing calendar.
std::vector<Split> splits_of(const MeasureOptions& options, const std::string& figure,
                             const Calendar& calendar);

}  // namespace holdfast::detail
