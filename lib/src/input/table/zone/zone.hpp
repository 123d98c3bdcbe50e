#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holdfast::detail::table {

/// A stretch of time in which a zone's clocks do not change. The ends are in seconds since 1970.
struct ZonePeriod {
  std::int64_t begin = std::numeric_limits<std::int64_t>::min() / 2;
  std::int64_t end = std::numeric_limits<std::int64_t>::max() / 2;
  std::int32_t offset = 0;  ///< seconds east of Greenwich
  std::string abbreviation{};
};

/// A time zone. It remembers its last answers, so one thread at a time may use it.
class Zone {
 public:
  /// Takes "Europe/Berlin", "UTC" or "+01:00". Throws `Error` if there is no such zone.
  explicit Zone(std::string name);

  const ZonePeriod& period_at(std::int64_t instant);
  /// The periods in which the zone's clocks show this time: none if they skip it, and two if it comes twice.
  const std::vector<ZonePeriod>& periods_on_the_wall(std::int64_t wall);

 private:
  std::string name_;
  std::vector<ZonePeriod> known_;
  std::vector<ZonePeriod> on_the_wall_;
};

/// Asks the system's database of zones. Throws `Error` if it has no such zone.
ZonePeriod look_up_period(const std::string& zone, std::int64_t instant);

/// The period that a rule such as "CET-1CEST,M3.5.0,M10.5.0/3" gives, in the form of POSIX and RFC 8536.
/// Nothing if the rule has no summer time, or another form.
std::optional<ZonePeriod> period_by_rule(std::string_view rule, std::int64_t instant);

}  // namespace holdfast::detail::table
