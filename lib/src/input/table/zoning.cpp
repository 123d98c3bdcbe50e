#include "input/table/zoning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include "input/table/cell.hpp"
#include "input/table/clock_turns.hpp"
#include "input/table/text.hpp"
#include "input/table/zone/zone.hpp"

namespace holdfast::detail::table {
namespace {

// Minutes east of Greenwich. IST and AST are left out, since each is in wide use for several zones.
constexpr std::array<std::pair<int, std::string_view>, 19> abbreviations{{{0, "WET"},
                                                                          {60, "CET MEZ WEST BST WAT"},
                                                                          {120, "CEST MESZ EET SAST CAT"},
                                                                          {180, "EEST MSK EAT"},
                                                                          {480, "AWST HKT SGT"},
                                                                          {540, "JST KST"},
                                                                          {570, "ACST"},
                                                                          {600, "AEST"},
                                                                          {630, "ACDT"},
                                                                          {660, "AEDT"},
                                                                          {720, "NZST"},
                                                                          {780, "NZDT"},
                                                                          {-240, "EDT"},
                                                                          {-300, "EST CDT"},
                                                                          {-360, "CST MDT"},
                                                                          {-420, "MST PDT"},
                                                                          {-480, "PST AKDT"},
                                                                          {-540, "AKST"},
                                                                          {-600, "HST"}}};

std::optional<Zone> given_zone(const Request& request) {
  const auto& name = request.options.time_zone;
  if (name.empty()) return {};
  try {
    return Zone{name};
  } catch (const Error& error) {
    refuse_file(request.name, fmt::format("{}: {}", request.name_of("time_zone"), error.what()));
  }
}

// Knows the offsets of the zones that cells name.
class NamedZones {
 public:
  explicit NamedZones(std::optional<Zone>& given) : given_{given} {}

  /// Gives the zone, if the name is that of a place, whose offset depends on the date.
  Zone* place(Stamp& stamp, std::string_view name) {
    if (name.find('/') != std::string_view::npos)
      return &places_.try_emplace(name, std::string{name}).first->second;
    for (const auto& period :
         given_ ? given_->periods_on_the_wall(stamp.on_the_wall()) : std::vector<ZonePeriod>{}) {
      if (period.abbreviation != name) continue;
      stamp.offset = period.offset;
      return nullptr;
    }
    const auto known =
        std::ranges::find_if(abbreviations, [&](const auto& entry) { return is_among(name, entry.second); });
    if (known != abbreviations.end()) {
      stamp.offset = known->first * 60;
    } else {
      stamp.scale = static_cast<Scale>(std::hash<std::string_view>{}(name)) | 2U;
    }
    return nullptr;
  }

 private:
  std::optional<Zone>& given_;
  std::map<std::string_view, Zone> places_;
};

// In the hour that comes twice, rows are in the first until the clock steps back.
class RepeatedHours {
 public:
  void place(Stamp& stamp, Zone& zone, std::size_t line) {
    const auto wall = stamp.on_the_wall();
    const auto& periods = zone.periods_on_the_wall(wall);
    stamp.scale = greenwich_scale;
    if (periods.empty()) {
      stamp.fault = Fault::skipped_by_zone;
      return;
    }
    stamp.offset = periods.front().offset;
    if (periods.size() == 1) return;
    auto& hour = hours_[periods.back().begin];
    hour.steps_back += !hour.lines.empty() && wall < hour.latest ? 1 : 0;
    hour.latest = wall;
    hour.lines.push_back(line);
    if (hour.steps_back > 0) stamp.offset = periods.back().offset;
  }

  std::vector<std::size_t> unsettled_lines() const {
    std::vector<std::size_t> lines;
    for (const auto& [begin, hour] : hours_) {
      if (hour.steps_back != 1) lines.insert(lines.end(), hour.lines.begin(), hour.lines.end());
    }
    return lines;
  }

 private:
  struct Hour {
    std::vector<std::size_t> lines;
    std::int64_t latest = 0;
    int steps_back = 0;
  };
  std::map<std::int64_t, Hour> hours_;
};

void check_one_scale(const Contents& contents, const Timeline& timeline) {
  std::optional<RowNumber> first;
  for (const auto row : contents.rows()) {
    if (timeline.stamps[row].fault != Fault::none) continue;
    if (!first) first = row;
    const auto scale = timeline.stamps[row].scale;
    const auto first_scale = timeline.stamps[*first].scale;
    if (scale == first_scale) continue;
    const auto* cause = scale == local_scale ? "has no time zone, but line {} has one"
                        : first_scale == local_scale
                            ? "has a time zone, but line {} has none"
                            : "and line {} are in time zones whose difference is not known";
    Cell{contents, row, *timeline.cells}.refuse_text(
        fmt::format("{}; {} with the log's zone, such as Europe/Berlin",
                    fmt::format(fmt::runtime(cause), contents.grid().line(*first)),
                    contents.request().advice("time_zone")));
  }
}

}  // namespace

void apply_zones(const Contents& contents, Timeline& timeline,
                 std::span<const std::pair<RowNumber, std::string_view>> names) {
  auto given = timeline.form == Timeline::Form::dates ? given_zone(contents.request()) : std::nullopt;
  NamedZones named{given};
  RepeatedHours repeated;
  for (const auto row :
       given || !names.empty() ? rows_as_they_came(contents, timeline) : std::vector<RowNumber>{}) {
    auto& stamp = timeline.stamps[row];
    Zone* zone = given && stamp.scale == local_scale ? &*given : nullptr;
    const auto name = std::ranges::lower_bound(names, row, {}, [](const auto& entry) { return entry.first; });
    try {
      if (name != names.end() && name->first == row) zone = named.place(stamp, name->second);
    } catch (const Error& error) {
      Cell{contents, row, *timeline.cells}.refuse(error.what());
    }
    if (zone != nullptr) {
      repeated.place(stamp, *zone, contents.grid().line(row));
    } else if (given && stamp.scale == greenwich_scale) {
      // The instant stays, but hours of the day are to be those of the given zone.
      const auto offset = given->period_at(stamp.instant().seconds).offset;
      stamp.seconds += offset - std::exchange(stamp.offset, offset);
    }
  }
  // Clock times without dates count from their own midnight.
  if (timeline.form == Timeline::Form::clock_times && !contents.rows().empty()) {
    const auto first = timeline.stamps[contents.rows().front()].offset;
    for (auto& stamp : timeline.stamps) stamp.offset -= first;
  }
  check_one_scale(contents, timeline);
  if (const auto lines = repeated.unsettled_lines(); !lines.empty()) {
    contents.note(
        fmt::format("{} may be an hour off in {}: that hour comes twice when summer time ends, and the order "
                    "of the rows does not tell which it is",
                    shown(timeline.cells->name), shown_rows(lines)));
  }
}

std::optional<Instant> given_origin(const Request& request) {
  auto given = given_zone(request);
  const auto& text = request.options.time_origin;
  if (text.empty()) return {};
  const auto moment = read_moment(trimmed(text));
  if (!moment || !moment->date.day_first || moment->date.day_first != moment->date.month_first) {
    refuse_file(request.name, fmt::format("{} is {}; write it as 2026-12-31 08:30",
                                          request.name_of("time_origin"), shown(text)));
  }
  Stamp stamp{moment->seconds, moment->fraction, *moment->date.day_first, moment->offset,
              moment->has_zone ? greenwich_scale : local_scale};
  NamedZones named{given};
  Zone* zone = given && !moment->has_zone ? &*given : nullptr;
  if (!moment->zone_name.empty()) zone = named.place(stamp, moment->zone_name);
  if (zone != nullptr) RepeatedHours{}.place(stamp, *zone, 0);
  if (stamp.fault == Fault::skipped_by_zone) {
    refuse_file(request.name, fmt::format("{} is in the hour that the clocks skip for summer time",
                                          request.name_of("time_origin")));
  }
  return stamp.instant();
}

}  // namespace holdfast::detail::table
