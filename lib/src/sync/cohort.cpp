#include "sync/cohort.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <unordered_map>
#include "kernel/entity.hpp"
#include "sync/instruments.hpp"

namespace holdfast::detail {
namespace {

/// A process that was there from the start may be a machine or a source, which never ends. So it is followed
/// only while it queues or holds something.
bool is_under_way(const Task& task) {
  if (task.place == Place::ended) return false;
  if (task.born > 0 && task.priority != top_priority) return true;
  return !task.possessions.empty() || (task.wait != nullptr && task.wait->component() != nullptr);
}

std::vector<Gauge*> reported_gauges(const Scheduler& scheduler) {
  auto gauges = Instruments::all_gauges(scheduler);
  std::erase_if(gauges, [](const Gauge* gauge) { return !Instruments::is_reported(gauge->owner()); });
  return gauges;
}

/// Tells the figures that rest on gauges from the others.
class FollowedNames {
 public:
  explicit FollowedNames(const Scheduler& scheduler) {
    for (const Gauge* gauge : reported_gauges(scheduler)) {
      const std::string name = gauge->name();
      exact_.insert(name);
      if (gauge->breakdown() != nullptr) stems_.insert(name);
      if (!std::string_view{gauge->suffix()}.ends_with("wait")) continue;
      for (const char* count : {"entries", "zero_waits", "gave_up", "balked"})
        exact_.insert(name.substr(0, name.rfind("wait")) + count);
    }
  }

  bool has(const Figure& figure) const {
    const std::string_view name = figure.name;
    if (exact_.contains(name)) return true;
    if (figure.basis == Basis::time) return false;
    for (auto dot = name.find('.'); dot != std::string_view::npos; dot = name.find('.', dot + 1)) {
      const bool added = figure.pooled || name.substr(dot).starts_with(".count");
      if (added && stems_.contains(name.substr(0, dot))) return true;
    }
    return false;
  }

 private:
  std::set<std::string, std::less<>> exact_;
  std::set<std::string, std::less<>> stems_;
};

}  // namespace

Cohort::Cohort(Simulation& simulation) : simulation_{simulation}, scheduler_{Scheduler::of(simulation)} {
  scheduler_.retain();
  scheduler_.cohort = this;
}

Cohort::~Cohort() {
  followed_.clear();
  scheduler_.cohort = nullptr;
  scheduler_.release();
}

void Cohort::close() {
  holdfast::figures(simulation_, at_close_);
  for (Figure& figure : at_close_) figure.histogram = nullptr;
  // A run that was stopped, and not paused, has had visits begin at this very time.
  const double now = scheduler_.now;
  const bool begun_now = std::ranges::any_of(reported_gauges(scheduler_), [now](const Gauge* gauge) {
    return std::ranges::any_of(gauge->open_visits(false),
                               [now](const Visit& one) { return one.came == now; });
  });
  end_ = begun_now ? std::nextafter(now, never) : now;
  for (Task& task : scheduler_.live) {
    if (!is_under_way(task)) continue;
    entity_of(&task)->followed = true;
    followed_.emplace_back(task.process);
  }
}

bool Cohort::done() {
  std::erase_if(followed_, [](const Ref<>& process) {
    Task& task = task_of(*process);
    task.entity->followed = is_under_way(task);
    return !task.entity->followed;
  });
  return followed_.empty() && std::ranges::all_of(reported_gauges(scheduler_), [](const Gauge* gauge) {
           return gauge->open_visits(false).empty();
         });
}

void Cohort::figures(std::vector<Figure>& result) const {
  std::vector<Figure> latest = holdfast::figures(simulation_);
  if (!is_closed()) {
    result = std::move(latest);
    return;
  }
  const FollowedNames followed{scheduler_};
  result = at_close_;
  std::unordered_map<std::string_view, std::size_t> places;
  for (std::size_t i = 0; i < at_close_.size(); ++i) places.emplace(at_close_[i].name, i);
  for (Figure& figure : latest) {
    const auto place = places.find(figure.name);
    if (followed.has(figure)) {
      (place != places.end() ? result[place->second] : result.emplace_back()) = std::move(figure);
    } else if (place != places.end()) {
      result[place->second].histogram = figure.histogram;
    }
  }
}

}  // namespace holdfast::detail
