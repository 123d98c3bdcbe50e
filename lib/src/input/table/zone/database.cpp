// The one file that knows where named zones come from. None of its ways uses the network.
#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <exception>
#include <fstream>
#include <holdfast/base/error.hpp>
#include "input/table/text.hpp"
#include "input/table/zone/zone.hpp"

#ifdef HOLDFAST_DATE_ZONES
#include <date/tz.h>
#endif

namespace holdfast::detail::table {

#if defined(HOLDFAST_DATE_ZONES) || defined(HOLDFAST_CHRONO_ZONES)
namespace {

#ifdef HOLDFAST_DATE_ZONES
namespace zone_library = ::date;

// A zone's file lists its changes only up to some year, which in a slim database is long past. For later ones
// its last line has a rule, which the date library does not read.
std::string rule_for_later_years(const std::string& zone) {
  const char* given = std::getenv("TZDIR");
  for (const std::string folder :
       {given != nullptr ? given : HOLDFAST_DATE_ZONES, HOLDFAST_DATE_ZONES, "/usr/share/zoneinfo"}) {
    std::ifstream file{std::string{folder}.append("/").append(zone), std::ios::binary};
    if (!file) continue;
    std::string last;
    for (std::string line; std::getline(file, line);) last = line;
    return last;
  }
  throw Error{"the file of the zone " + shown(zone) + " was not found; set TZDIR to the folder zoneinfo"};
}

ZonePeriod completed(ZonePeriod period, const std::string& zone, std::int64_t instant) {
  constexpr std::int64_t year_10000 = 253'402'300'800;
  auto by_rule = period.end > year_10000 ? period_by_rule(rule_for_later_years(zone), instant) : std::nullopt;
  if (!by_rule) return period;
  by_rule->begin = std::max(by_rule->begin, period.begin);
  return *by_rule;
}
#else
namespace zone_library = std::chrono;

ZonePeriod completed(ZonePeriod period, const std::string& /*zone*/, std::int64_t /*instant*/) {
  return period;
}
#endif

std::int64_t bounded_seconds(std::chrono::sys_seconds time) {
  return std::clamp<std::int64_t>(time.time_since_epoch().count(), ZonePeriod{}.begin, ZonePeriod{}.end);
}

}  // namespace

ZonePeriod look_up_period(const std::string& zone, std::int64_t instant) {
  ZonePeriod period;
  try {
    const auto found =
        zone_library::locate_zone(zone)->get_info(std::chrono::sys_seconds{std::chrono::seconds{instant}});
    period = {bounded_seconds(found.begin), bounded_seconds(found.end),
              static_cast<std::int32_t>(found.offset.count()), found.abbrev};
  } catch (const std::exception&) {
    throw Error{"the system's database (tzdata) has no zone " + shown(zone) +
                "; write one as Europe/Berlin, UTC or +01:00"};
  }
  return completed(period, zone, instant);
}

#else

ZonePeriod look_up_period(const std::string& zone, std::int64_t /*instant*/) {
  throw Error{"Holdfast was built without Howard Hinnant's date library, so it knows no zone " + shown(zone) +
              "; install that and build again, or give an offset such as +01:00"};
}

#endif

}  // namespace holdfast::detail::table
