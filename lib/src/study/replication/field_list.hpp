#pragma once

#include <optional>
#include <string_view>
#include <unordered_set>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// Gathers the fields and values of a run. As long as they come as in the run before, which is nearly
/// always, this compares names but copies and looks up none.
class FieldList {
 public:
  /// Starts a run that will probably have these fields; null if there is no telling.
  void start(Fields expected);
  /// Gives the field's index. Throws `Error` if a metric, or a theory, comes twice.
  std::size_t add(std::string_view name, Field::Role role, Field::Scale scale, double value);
  std::optional<std::size_t> find_metric(std::string_view name) const;
  std::vector<std::string> metric_names() const;
  double value(std::size_t index) const { return values_[index]; }
  void finish(Record& record);

 private:
  void diverge();
  void claim(const Field& field);

  Fields expected_;  // null once the run has differed
  std::vector<Field> own_;
  std::unordered_set<std::string> taken_;
  std::vector<double> values_;
};

}  // namespace holdfast::detail
