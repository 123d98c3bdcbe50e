#pragma once

#include <holdfast/sync/measured.hpp>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace holdfast::detail {

class Breakdown;
struct Entity;

/// How a visit has ended.
enum class Fate : unsigned char {
  served,
  gave_up,
  balked,
  withdrawn,  ///< it was met elsewhere
  open,       ///< it has yet to end
};

/// One wait, stay or observation.
struct Visit {
  std::shared_ptr<Entity> who;  ///< null for `main` and plain events
  double came = 0;
  double length = 0;
  Fate fate = Fate::served;
  /// Set for a displaced job that has queued again: what it had waited before.
  std::optional<double> earlier = {};
  /// Whether such a job was first served since the last reset.
  bool entered = false;
};

/// Knows the visits that have begun and not ended.
class OpenVisits {
 public:
  /// Appends them, with their `who`, `came` and `earlier`. `who` may be left out unless `named`.
  virtual void list_open(std::vector<Visit>& visits, bool named) const = 0;

 protected:
  ~OpenVisits() = default;
};

/// The place where the visits behind one mean are told one by one, for splits, service levels, the log and a
/// cohort. Its owner keeps the mean, and tells it nothing unless it `is_on`.
class Gauge {
 public:
  /// The figure is the one of `owner` with that `suffix`. `open` and `suffix` must outlive it.
  Gauge(Measured& owner, const char* suffix, Dimension dimension, const OpenVisits& open);
  Gauge(const Gauge&) = delete;
  Gauge& operator=(const Gauge&) = delete;
  ~Gauge();

  bool is_on() const noexcept { return on_; }
  /// Whether anything but its owner's own needs has turned it on.
  bool is_needed() const noexcept;
  void turn(bool on) noexcept { on_ = on; }
  /// With null it has no figure, and stays off.
  void rename(const char* suffix) noexcept;

  /// Gives whether the visit counts, which only a cohort can deny. An error fails the run.
  bool note(const Visit& visit) noexcept;
  /// Likewise for an observation that nobody was seen to begin; the caller says whether it `counts`.
  void note_observation(const Visit& visit, bool counts);
  /// Whether a visit with that `cohort_time` counts.
  bool admits(double time) const noexcept;
  void reset();

  /// With their `length` so far, and when they first came. Unless `all`, only those that count.
  std::vector<Visit> open_visits(bool named, bool all = false) const;
  const Measured& owner() const noexcept { return owner_; }
  const char* suffix() const noexcept { return suffix_; }
  /// That of its figure.
  std::string name() const;
  Dimension dimension() const noexcept { return dimension_; }
  /// When the statistics were last reset, if that was after time 0.
  std::optional<double> reset_at() const noexcept { return reset_at_; }
  /// The owner's next.
  Gauge* next() const noexcept { return next_; }

  /// Null unless `measure` was called.
  const Breakdown* breakdown() const noexcept { return breakdown_.get(); }
  Breakdown& make_breakdown();

 private:
  double first_came(const Visit& visit) const noexcept;
  double cohort_time(const Visit& visit) const noexcept;

  bool on_;
  Dimension dimension_;
  Measured& owner_;
  const char* suffix_;
  const OpenVisits& open_;
  Gauge* next_;
  std::optional<double> reset_at_;
  std::unique_ptr<Breakdown> breakdown_;
};

}  // namespace holdfast::detail
