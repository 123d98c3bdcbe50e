#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>
#include "study/replication/record.hpp"

namespace holdfast::detail {

/// Judges whether the runs in a checkpoint are this study's. Calls throw `Error` with a cause that reads on
/// from the file's name.
class Provenance {
 public:
  using RunAgain = std::function<Record(RunId)>;

  /// What a checkpoint that this program starts says of its origin.
  static std::string header_of(const Plan& plan);

  /// Refuses the `header` of another study.
  Provenance(const Plan& plan, std::string_view header);

  bool same_build() const noexcept { return same_build_; }
  /// Whether the study that started the file kept histograms. Later sittings need not do the same.
  bool histograms() const noexcept { return histograms_; }
  /// Whether `check` would run a record of this scenario again.
  bool wants_check(std::size_t scenario) const;
  /// Takes each stored record in turn. If another build wrote them, it runs one of each scenario again, and
  /// refuses one that comes out differently, unless Holdfast's own version may be the reason.
  void check(const Record& stored, const std::string& scenario_name, const RunAgain& run_again);
  /// What the report must say of such an exception.
  const std::optional<std::string>& warning() const noexcept { return warning_; }

 private:
  void check_study(std::vector<std::string> stored) const;

  const Plan& plan_;
  bool same_build_ = false;
  bool histograms_ = false;
  std::string version_;
  std::unordered_set<std::size_t> checked_;  // scenarios
  std::optional<std::string> warning_;
};

}  // namespace holdfast::detail
