#include <holdfast/processes/activities.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <holdfast/base/error.hpp>
#include <map>
#include <utility>

namespace holdfast {

/// One process tests the conditions. The actions run as plain events, in which blocking is an error and a
/// claim belongs to no process.
class Activities::Executive {
 public:
  struct Kind {
    std::string name;
    Callback<bool()> condition;
    Callback<Begun()> start;
    std::uint64_t finished = 0;
    std::uint64_t under_way = 0;
  };

  Executive(Activities& owner, const ActivityOptions& options)
      : owner_{owner}, sim_{owner.simulation()}, options_{options} {
    process_ = sim_.spawn({.name = owner.name(), .priority = std::numeric_limits<int>::min()},
                          [this] { options_.scan_step ? scan_at_steps() : run_three_phases(); });
  }
  Executive(const Executive&) = delete;
  ~Executive() {
    action_.cancel();
    for (auto& [due, instance] : agenda_) instance.end.cancel();
    if (!process_->terminated()) kill(process_);
  }

  double now() const {
    const double clock = owner_.simulation().now();
    return scanned_time_.value_or(clock);
  }
  std::size_t under_way() const { return agenda_.size(); }

  std::deque<Kind> kinds;  // an action may add to them

 private:
  struct Instance {
    Kind* kind;
    Callback<void()> finish;
    Event end = {};  // by the three-phase method only
  };
  using Agenda = std::multimap<double, Instance>;

  /// The kernel does phases A and B: it moves the clock, and runs the ends that are due.
  void run_three_phases() {
    for (;;) {
      Kind* kind = nullptr;
      wait_until(described("an activity's condition", [&] {
        kind = first_startable();
        return kind != nullptr;
      }));
      act(kind->name + " starts", [this, kind] { start(*kind); });
    }
  }

  void scan_at_steps() {
    const double origin = sim_.now();
    const double step = *options_.scan_step;
    // Three steps of 0.1 are to reach 0.3.
    const double last = std::floor((options_.scan_until - origin) / step + 1e-9);
    for (std::uint64_t count = 0; static_cast<double>(count) <= last; ++count) {
      hold_until(origin + static_cast<double>(count) * step);
      do {
        scanned_time_ = agenda_.empty() ? sim_.now() : std::min(agenda_.begin()->first, sim_.now());
        while (scan_once()) {
        }
      } while (*scanned_time_ < sim_.now());
      scanned_time_.reset();
    }
  }

  /// Finishes or else starts one activity at the scanned time. Gives false if there is none.
  bool scan_once() {
    if (const auto first = agenda_.begin(); first != agenda_.end() && first->first <= *scanned_time_) {
      act(first->second.kind->name + " ends", [this, first] { finish(first); });
      return true;
    }
    Kind* kind = nullptr;
    wait_until([&] {  // never blocks; as a predicate, a condition cannot change the model
      kind = first_startable();
      return true;
    });
    if (kind != nullptr) act(kind->name + " starts", [this, kind] { start(*kind); });
    return kind != nullptr;
  }

  Kind* first_startable() {
    const auto found = std::ranges::find_if(kinds, [](const Kind& kind) { return kind.condition(); });
    return found != kinds.end() ? &*found : nullptr;
  }

  /// Runs `action` next, and then lets all move that can.
  template <class Action>
  void act(const std::string& name, Action action) {
    action_ = sim_.schedule({.name = name}, delay(0, prior), std::move(action));
    hold(0);
  }

  void start(Kind& kind) {
    count_start(kind);
    Begun begun = kind.start();
    const double due = now() + begun.duration;
    if (!(begun.duration >= 0 && std::isfinite(due))) {
      throw Error{
          fmt::format("{} has a duration of {}; give a finite one of 0 or more", kind.name, begun.duration)};
    }
    const auto instance = agenda_.emplace(due, Instance{&kind, std::move(begun.finish)});
    if (!options_.scan_step) {
      const std::string name = kind.name + " ends";
      instance->second.end = sim_.schedule({.name = name}, at(due), [this, instance] { finish(instance); });
    }
    ++kind.under_way;
    owner_.note_change();
  }

  void finish(Agenda::iterator place) {
    const Instance instance = std::move(agenda_.extract(place).mapped());
    --instance.kind->under_way;
    ++instance.kind->finished;
    owner_.note_change();
    instance.finish();
  }

  void count_start(const Kind& kind) {
    if (std::exchange(last_start_, now()) != now()) starts_now_ = 0;
    if (++starts_now_ <= options_.start_limit) return;
    throw Error{fmt::format(
        "{} activities have started at one time; the starting actions of {} must make its condition false, "
        "as by taking a server, or if the model means this, raise the option start_limit",
        options_.start_limit, kind.name)};
  }

  Activities& owner_;
  Simulation& sim_;
  ActivityOptions options_;
  Ref<> process_;
  Event action_;
  Agenda agenda_;
  std::optional<double> scanned_time_;
  double last_start_ = 0;
  std::uint64_t starts_now_ = 0;
};

Activities::Activities(Simulation& simulation, std::string name, const ActivityOptions& options)
    : Measured{simulation, std::move(name)} {
  if (options.scan_step && !(*options.scan_step > 0 && std::isfinite(*options.scan_step))) {
    throw Error{
        fmt::format("{}: scan_step is {}; give a finite one above 0", this->name(), *options.scan_step)};
  }
  if (!(options.scan_until >= simulation.now())) {
    throw Error{fmt::format("{}: scan_until is {}; give a time that is not in the past", this->name(),
                            options.scan_until)};
  }
  if (!options.scan_step && std::isfinite(options.scan_until)) {
    throw Error{fmt::format("{}: scan_until has no meaning in the three-phase method; give a scan_step too",
                            this->name())};
  }
  if (options.start_limit == 0) throw Error{fmt::format("{}: start_limit must be at least 1", this->name())};
  executive_ = new Executive{*this, options};
}

Activities::~Activities() { delete executive_; }

Activities::Begun Activities::begin(const Activity<>& activity) {
  activity.start();
  return {activity.duration(), [&activity] {
            if (!activity.finish.empty()) activity.finish();
          }};
}

void Activities::enroll(std::string name, bool whole, Callback<bool()> condition, Callback<Begun()> start) {
  if (name.empty())
    throw Error{fmt::format("{}: an activity needs a name, for reports and errors", this->name())};
  if (!whole)
    throw Error{fmt::format("{}: {} needs a condition, a start and a duration", this->name(), name)};
  for (const auto& kind : executive_->kinds) {
    if (kind.name == name)
      throw Error{
          fmt::format("{}: there is already an activity named {}; choose another", this->name(), name)};
  }
  executive_->kinds.push_back({std::move(name), std::move(condition), std::move(start)});
}

double Activities::now() const { return executive_->now(); }

void Activities::reset_statistics() {
  for (auto& kind : executive_->kinds) kind.finished = 0;
}

void Activities::report(FigureWriter& writer) const {
  for (const auto& kind : executive_->kinds) {
    writer.total(kind.name + ".finished", static_cast<double>(kind.finished));
    writer.present(kind.name + ".under_way", static_cast<double>(kind.under_way));
  }
}

Load Activities::load() const {
  note_read();
  return {.value = static_cast<double>(executive_->under_way())};
}

}  // namespace holdfast
