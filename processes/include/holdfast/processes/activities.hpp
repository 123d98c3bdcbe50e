#pragma once

#include <cstdint>
#include <holdfast/kernel/simulation.hpp>
#include <holdfast/processes/callback.hpp>
#include <holdfast/sync/measured.hpp>
#include <limits>
#include <optional>
#include <string>
#include <utility>

namespace holdfast {

/// Something that starts whenever its condition holds, and so may be under way several times at once. What
/// `start` gives, such as the ship that it took from a queue, is handed to `duration` and `finish`. None of
/// the four may block, and the condition may not change the model.
template <class Subject = void>
struct Activity {
  std::string name;                      ///< for reports and errors
  Callback<bool()> condition;            ///< whether it can start now
  Callback<Subject()> start;             ///< takes what it needs, and gives its subject
  Callback<double(Subject&)> duration;   ///< a number, or a callable
  Callback<void(Subject&)> finish = {};  ///< gives back what it took
};

/// An activity with nothing to hand on.
template <>
struct Activity<void> {
  std::string name;              ///< for reports and errors
  Callback<bool()> condition;    ///< whether it can start now
  Callback<void()> start;        ///< takes what it needs
  Callback<double()> duration;   ///< a number, or a callable
  Callback<void()> finish = {};  ///< gives back what it took
};

/// What `Activities` may take last.
struct ActivityOptions {
  /// Scan now and then at this interval, in place of the three-phase method.
  std::optional<double> scan_step = {};
  /// No scan comes after this time. Without it scanning never ends, so end the run with `run_until`.
  double scan_until = std::numeric_limits<double>::infinity();
  /// How many activities may start at one time before the run throws `Error`.
  std::uint64_t start_limit = 100'000;
};

/// Runs activities beside the simulation's processes, until it is destroyed. By the three-phase method an
/// activity finishes when it is due, and one starts when its condition holds and nothing else can move; of
/// several, the one that was added first. A scan does the same for all that fell due since the last, in
/// order. Its figures are NAME.ACTIVITY.finished and NAME.ACTIVITY.under_way.
class Activities : public Measured {
 public:
  /// Throws `Error` at a bad option.
  Activities(Simulation& simulation, std::string name, const ActivityOptions& options = {});
  /// What is under way never finishes.
  ~Activities() override;

  /// Throws `Error` if the name is empty or taken, or if any part but `finish` is missing. The run throws it
  /// at a duration that is negative or not finite.
  template <class Subject>
  void add(Activity<Subject> activity) {
    const bool whole = !activity.condition.empty() && !activity.start.empty() && !activity.duration.empty();
    std::string name = std::move(activity.name);
    auto condition = std::move(activity.condition);
    enroll(std::move(name), whole, std::move(condition),
           [activity = std::move(activity)] { return begin(activity); });
  }
  /// Likewise, for an activity with no subject.
  void add(Activity<> activity) { add<void>(std::move(activity)); }

  /// The time as activities see it. In a scan that is the exact time of what is being handled, which may lie
  /// up to a step behind the clock.
  double now() const;

  void reset_statistics() override;
  void report(FigureWriter& writer) const override;
  Load load() const override;

 private:
  class Executive;
  struct Begun {
    double duration;
    Callback<void()> finish;
  };

  template <class Subject>
  static Begun begin(const Activity<Subject>& activity) {
    Subject subject = activity.start();
    const double duration = activity.duration(subject);
    return {duration, [&activity, subject = std::move(subject)]() mutable {
              if (!activity.finish.empty()) activity.finish(subject);
            }};
  }
  static Begun begin(const Activity<>& activity);

  void enroll(std::string name, bool whole, Callback<bool()> condition, Callback<Begun()> start);

  Executive* executive_ = nullptr;
};

}  // namespace holdfast
