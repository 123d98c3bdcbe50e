#pragma once

#include <cstddef>
#include <holdfast/sync/measured.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail {

/// The unit-time that a resource or a pool has spent in each state.
class TimeSheet {
 public:
  /// The first states of a claim. The model's own follow.
  enum State : std::size_t { working, blocked, setup };

  /// How many units a resource has of each sort.
  struct Counts {
    int installed;
    int capacity;
    int working_capacity;
    int down;
    int in_use;
  };

  /// Starts from a time in which units only worked or idled.
  explicit TimeSheet(double working_time = 0, double idle_time = 0);

  /// `owner` is named in errors, here and below.
  void declare(const std::vector<std::string>& own, const std::string& owner);
  /// The number of a state that a claim can be in.
  std::size_t state_named(std::string_view name, const std::string& owner) const;
  /// The number here of a state of `other`, or `working` if there is no such state.
  std::size_t counterpart(const TimeSheet& other, std::size_t state) const noexcept;
  const std::string& name_of(std::size_t state) const { return claimed_[state].name; }

  /// Counts claimed units into a state, or with a negative number out of it.
  void enter(std::size_t state, int units) noexcept { claimed_[state].units += units; }
  /// The claimed units that wear: all but the blocked and those in setup.
  int wearing(int in_use) const noexcept { return in_use - claimed_[blocked].units - claimed_[setup].units; }
  void advance(double elapsed, const Counts& counts) noexcept;
  /// The same where all `units` are on duty and up, and each works or idles.
  void advance_plainly(double elapsed, int in_use, int units) noexcept {
    claimed_[working].time += in_use * elapsed;
    idle_ += (units - in_use) * elapsed;
    total_ += units * elapsed;
  }
  void reset() noexcept;
  /// Adds the times of another, state by state.
  void add(const TimeSheet& other);

  std::optional<double> share(std::string_view state, const std::string& owner) const;
  double overtime() const noexcept { return overtime_; }
  void report(FigureWriter& writer) const;

 private:
  struct Account {
    std::string name;
    double time = 0;
    int units = 0;  // not kept for `working`, which has all claimed units that are in no other state
  };

  /// All accounts, in the order of a report.
  std::vector<Account> accounts() const;

  std::vector<Account> claimed_;
  double idle_;
  double down_ = 0;
  double off_duty_ = 0;
  double overtime_ = 0;
  double total_;
};

}  // namespace holdfast::detail
