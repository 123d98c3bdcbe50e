#include <holdfast/io/watch/timeline.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/output_file.hpp>
#include <holdfast/kernel/component.hpp>
#include <holdfast/kernel/simulation.hpp>
#include <map>
#include <utility>
#include "output/closing.hpp"
#include "output/quoting.hpp"
#include "trace/component_state.hpp"
#include "trace/narration.hpp"

// Slices on one track must not overlap, and a viewer adds `ts` and `dur` after rounding each. So a process is
// in one spell at a time, claims are marks and not slices, and all times are whole microseconds.
namespace holdfast {
namespace {

using detail::watch::json_text;
using detail::watch::json_value;

// The format's processes are the two groups of tracks, and its threads are the model's processes.
constexpr int counter_group = 1;
constexpr int process_group = 2;
constexpr std::uint64_t event_track = 3;

}  // namespace

class Timeline::Writer final : public Observer {
 public:
  Writer(Simulation& simulation, const std::string& path, const TimelineOptions& options)
      : run_{simulation},
        filter_{options.filter},
        scale_{detail::watch::checked_scale(options.scale)},
        file_{path} {
    filter_.check();
    file_.write(
        fmt::format("{{\"traceEvents\":[\n"
                    R"({{"ph":"M","name":"process_name","pid":{0},"tid":{0},"args":{{"name":"Resources"}}}},)"
                    "\n"
                    R"({{"ph":"M","name":"process_name","pid":{1},"tid":{1},"args":{{"name":"Processes"}}}})",
                    counter_group, process_group));
  }

  void observe(const Happening& happening) override {
    run_.follow(happening);
    guarded([&] { take(happening); });
  }

  void close(bool repeat_failure) {
    guarded([this] {
      count_all(run_.now());
      end_all(run_.now());
      file_.write(fmt::format("\n],\"otherData\":{{\"seconds_per_time_unit\":\"{}\"}}}}\n", scale_));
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
    if (happening.action == Action::changed) {
      if (filter_.covers(happening.time)) count(*happening.component, happening.time);
      return;
    }
    if (happening.action != Action::created && happening.action != Action::activated)
      count_all(happening.time);
    if (happening.action == Action::shutdown) return end_all(happening.time);
    const std::uint64_t id = event_track + (happening.process != nullptr ? happening.process->id() : 0);
    const auto [entry, added] = tracks_.try_emplace(id);
    Track& track = entry->second;
    if (added) track.name = happening.process != nullptr ? happening.process->name() : "Events";
    if (detail::watch::ends_wait(happening.action)) end_spell(id, track, happening.time);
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
           (happening.component != nullptr && filter_.picks(happening.component->name()));
  }

  void mark(std::uint64_t id, Track& track, const Happening& happening) {
    if (!filter_.covers(happening.time)) return;
    const std::string who = detail::watch::doer_of(happening);
    if (!picks(who, happening)) return;
    const std::string what = happening.action == Action::event ? who : detail::watch::deed_of(happening, 2);
    write_on(id, track,
             fmt::format(R"("ph":"i","s":"t","cat":"mark","name":{},"ts":{})", json_text(what),
                         microseconds(happening.time)));
  }

  void end_spell(std::uint64_t id, Track& track, double time) {
    const char* category = std::exchange(track.category, nullptr);
    const double from = std::max(track.since, filter_.from);
    const double to = std::min(time, filter_.to);
    if (category == nullptr || !track.picked || from >= to) return;
    write_on(id, track,
             fmt::format(R"("ph":"X","cat":"{}","name":{},"ts":{},"dur":{},"args":{{"from":{},"to":{}}})",
                         category, json_text(track.spell), microseconds(from),
                         microseconds(to) - microseconds(from), track.since, time));
  }

  void end_all(double time) {
    for (auto& [id, track] : tracks_) end_spell(id, track, time);
    tracks_.clear();
  }

  void write_on(std::uint64_t id, Track& track, const std::string& fields) {
    const std::string where = fmt::format(R"("pid":{},"tid":{})", process_group, id);
    if (!std::exchange(track.announced, true)) {
      file_.write(fmt::format(",\n{{\"ph\":\"M\",\"name\":\"thread_name\",{},\"args\":{{\"name\":{}}}}}",
                              where, json_text(track.name)));
    }
    file_.write(fmt::format(",\n{{{},{}}}", fields, where));
  }

  /// Gives every counter its first value, once the window has opened.
  void count_all(double time) {
    if (time < filter_.from || std::exchange(counting_, true)) return;
    for (const Component* component : run_.components())
      count(*component, std::max(filter_.from, run_.start()));
  }

  void count(const Component& component, double time) {
    using detail::watch::Sort;
    const Sort sort = detail::watch::sort_of(component);
    if (sort == Sort::other || !filter_.picks(component.name())) return;
    const auto [value, capacity, queue] = detail::watch::read(component);
    std::string values = fmt::format(R"("waiting":{})", queue);
    if (sort != Sort::line)
      values += fmt::format(R"(,"{}":{})", sort == Sort::units ? "in use" : "level", json_value(value));
    if (capacity) values += fmt::format(R"(,"capacity":{})", json_value(capacity));
    file_.write(
        fmt::format(",\n{{\"ph\":\"C\",\"name\":{0},\"ts\":{1},\"pid\":{2},\"tid\":{2},\"args\":{{{3}}}}}",
                    json_text(component.name()), microseconds(time), counter_group, values));
  }

  std::int64_t microseconds(double time) const {
    constexpr double greatest = 9e15;  // exact in a viewer's doubles, and within its 64-bit nanoseconds
    const double scaled = time * scale_ * 1e6;
    if (scaled <= greatest) return std::llround(scaled);
    throw Error{
        fmt::format("the time {} is too large for a timeline with a scale of {}; give a smaller one "
                    "(--timeline-scale)",
                    time, scale_)};
  }

  detail::watch::WatchedRun run_;
  WatchFilter filter_;
  double scale_;
  OutputFile file_;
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
  detail::watch::close_or_warn([this] { writer_->close(false); });
}

void Timeline::close() { writer_->close(true); }

}  // namespace holdfast
