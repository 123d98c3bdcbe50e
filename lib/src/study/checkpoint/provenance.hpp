#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// Judges whether the runs in a checkpoint are this study's. Calls throw `Error` with a cause that reads on
/// from the file's name.
class Provenance {
 public:
  using RunAgain = std::function<Record(TaskNumber)>;

  /// What a checkpoint that this program starts says of its origin.
  static std::string header_of(const Plan& plan);

  /// Refuses the `header` of another study.
  Provenance(const Plan& plan, std::string_view header);

  bool same_build() const noexcept { return same_build_; }
  /// Takes each stored record in turn. If another build wrote them, it runs a few again, and refuses one that
  /// comes out differently, unless Holdfast's own version may be the reason.
  void check(const Record& stored, const RunAgain& run_again);
  /// What the report must say of such an exception.
  const std::optional<std::string>& warning() const noexcept { return warning_; }

 private:
  void check_study(const std::vector<std::string>& stored) const;

  const Plan& plan_;
  bool same_build_ = false;
  std::string version_;
  std::vector<bool> unchecked_;  // by scenario
  std::optional<std::string> warning_;
};

}  // namespace holdfast::detail
