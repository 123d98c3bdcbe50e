#pragma once

#include <holdfast/sync/resource.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast {

/// What `Pool::add` may take last.
struct UnitOptions {
  std::vector<std::string> skills = {};  ///< what requests may ask of it
  double speed = 1;                      ///< a job takes its duration divided by this
  std::string kind = {};                 ///< the kind of job that it is set up for; with none, any
};

/// One person, machine or vehicle of a `Pool`. It is a variable resource with a capacity of 0 or 1, named
/// "POOL.LABEL", so shifts, breakdowns and stops act on it as on any other. Made by `Pool::add`.
class Unit final : public Resource {
 public:
  /// The pool that it belongs to.
  const Pool& pool() const noexcept { return owner_; }
  /// The name that it has within its pool.
  const std::string& label() const noexcept { return label_; }
  /// Its place in the pool, counted from 1.
  int number() const noexcept { return number_; }
  /// Whether that is one of its skills, or its label.
  bool has(std::string_view skill) const noexcept;
  /// The kind of job that it is set up for, or is being set up for.
  const std::string& kind() const { return note_read(), options_of_unit_.kind; }
  /// The work that it does in a unit of time.
  double speed() const { return note_read(), options_of_unit_.speed; }
  /// Sets that for work that begins or resumes from now on. Throws `Error` unless it is positive and finite.
  void set_speed(double speed);

  /// Writes its utilization, its displaced claims and its states. The queue's figures are the pool's.
  void report(FigureWriter& writer) const override;

 private:
  friend class Pool;
  friend class detail::Dispatcher;

  Unit(const Pool& pool, std::string label, int number, UnitOptions options);

  const Pool& owner_;
  std::string label_;
  int number_;
  UnitOptions options_of_unit_;
};

}  // namespace holdfast
