#include <holdfast/io/watch/timeline.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/component.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <map>
#include <utility>
#include "trace/close_or_warn.hpp"
#include "trace/narrator.hpp"
#include "trace/timeline_file.hpp"
#include "trace/watched_run.hpp"

namespace holdfast {

using detail::TimelineFile;

// A process is in one spell at a time, and claims are marks, since the slices of a track must not overlap.
class Timeline::Writer final : public Observer {
 public:
  Writer(Simulation& simulation, const std::string& path, const TimelineOptions& options)
      : run_{simulation, 2}, filter_{options.filter}, file_{path, options.scale} {
    filter_.check();
  }

  void observe(const Happening& happening) override {
    run_.follow(happening);
    guarded([&] { take(happening); });
  }

  void close(bool repeat_failure) {
    guarded([this] {
      count_all(run_.now());
      end_all(run_.now());
      follow_days(run_.now());
      file_.commit();
    });
    closed_ = true;
    if (repeat_failure && !failure_.empty()) throw Error{failure_};
  }

 private:
  struct Track {
    std::string name;
    bool announced = false;
    // The spell that it is in, if `category` is not null.
    const char* category = nullptr;
    std::string spell{};
    double since = 0;
    bool picked = false;
  };

  /// After a failure the file has a hole, and must never be put in place.
  template <class Write>
  void guarded(Write write) {
    if (closed_) return;
    try {
      write();
    } catch (const Error& error) {
      closed_ = true;
      failure_ = error.what();
      throw;
    }
  }

  void take(const Happening& happening) {
    if (happening.action == Action::moves) return;
    follow_days(happening.time);
    if (happening.action == Action::changed) {
      if (filter_.covers(happening.time)) count(*happening.component, happening.time);
      return;
    }
    if (happening.action != Action::created && happening.action != Action::activated)
      count_all(happening.time);
    if (happening.action == Action::shutdown) return end_all(happening.time);
    const std::uint64_t id =
        TimelineFile::events + (happening.process != nullptr ? happening.process->id() : 0);
    const auto [entry, added] = tracks_.try_emplace(id);
    Track& track = entry->second;
    if (added) track.name = happening.process != nullptr ? happening.process->name() : "Events";
    if (detail::ends_wait(happening.action)) end_spell(id, track, happening.time);
    draw(id, track, happening);
    if (happening.action == Action::ends) tracks_.erase(entry);
  }

  void draw(std::uint64_t id, Track& track, const Happening& happening) {
    const auto begin = [&](const char* category, std::string spell) {
      end_spell(id, track, happening.time);
      track.category = category;
      track.spell = std::move(spell);
      track.since = happening.time;
      track.picked = picks(track.name, happening);
    };
    switch (happening.action) {
      case Action::holds:
        return begin("hold", "holds");
      case Action::waits:
        return begin("wait", fmt::format("waits for {}", happening.text));
      case Action::created:
      case Action::canceled:
      case Action::passivates:
        return begin("passive", "passive");
      case Action::activated:
        return begin("scheduled", "scheduled");
      case Action::runs:
      case Action::ends:
      case Action::event_ends:
      case Action::clock_moved:
        return;
      default:
        return mark(id, track, happening);
    }
  }

  bool picks(std::string_view name, const Happening& happening) const {
    return filter_.picks(name) ||
           (happening.component != nullptr && detail::picks_component(filter_, *happening.component));
  }

  void mark(std::uint64_t id, Track& track, const Happening& happening) {
    if (!filter_.covers(happening.time)) return;
    const std::string who = detail::actor_name(happening);
    if (!picks(who, happening)) return;
    announce(id, track);
    file_.mark(id, happening.action == Action::event ? who : detail::action_text(happening, run_.style()),
               happening.time);
  }

  void end_spell(std::uint64_t id, Track& track, double time) {
    const char* category = std::exchange(track.category, nullptr);
    const double from = std::max(track.since, filter_.from);
    const double to = std::min(time, filter_.to);
    if (category == nullptr || !track.picked || from >= to) return;
    announce(id, track);
    file_.slice(id, category, track.spell, from, to, [&](detail::JsonWriter& json) {
      json.member("from", track.since).member("to", time);
      const Calendar& calendar = run_.style().calendar;
      if (calendar)
        json.member("begins", detail::moment_text(calendar, track.since))
            .member("ends", detail::moment_text(calendar, time));
    });
  }

  void end_all(double time) {
    for (auto& [id, track] : tracks_) end_spell(id, track, time);
    tracks_.clear();
  }

  void announce(std::uint64_t id, Track& track) {
    if (!std::exchange(track.announced, true)) file_.name_track(id, track.name);
  }

  void follow_days(double time) {
    file_.name_days(run_.style().calendar, std::max(run_.start(), filter_.from), std::min(time, filter_.to));
  }

  /// Gives every counter its first value, once the window has opened.
  void count_all(double time) {
    if (time < filter_.from || std::exchange(counting_, true)) return;
    for (const Component* component : run_.components())
      count(*component, std::max(filter_.from, run_.start()));
  }

  void count(const Component& component, double time) {
    const detail::ComponentKind kind = detail::kind_of(component);
    if (kind != detail::ComponentKind::other && detail::picks_component(filter_, component))
      file_.counters(component.name(), kind, detail::state_of(component), time);
  }

  detail::WatchedRun run_;
  WatchFilter filter_;
  TimelineFile file_;
  std::map<std::uint64_t, Track> tracks_;  // of the live processes
  bool counting_ = false;
  bool closed_ = false;
  std::string failure_;
};

Timeline::Timeline(Simulation& simulation, const std::string& path, const TimelineOptions& options)
    : writer_{std::make_unique<Writer>(simulation, path, options)} {
  simulation.attach(*writer_);
}

Timeline::~Timeline() {
  detail::close_or_warn([this] { writer_->close(false); });
}

void Timeline::close() { writer_->close(true); }

}  // namespace holdfast
