#include "input/table/zone/zone.hpp"

#include <algorithm>
#include <utility>
#include "input/table/moment.hpp"

namespace holdfast::detail::table {

Zone::Zone(std::string name) : name_{std::move(name)} {
  const auto offset = read_offset(name_);
  known_.push_back(offset ? ZonePeriod{.offset = *offset} : look_up_period(name_, 0));
}

const ZonePeriod& Zone::period_at(std::int64_t instant) {
  const auto known = std::find_if(known_.rbegin(), known_.rend(), [&](const ZonePeriod& period) {
    return instant >= period.begin && instant < period.end;
  });
  if (known != known_.rend()) return *known;
  if (known_.size() > 100) known_.clear();
  return known_.emplace_back(look_up_period(name_, instant));
}

const std::vector<ZonePeriod>& Zone::periods_on_the_wall(std::int64_t wall) {
  const auto is_well_inside = [&](const ZonePeriod& period) {
    return wall > period.begin + seconds_a_day && wall < period.end - seconds_a_day;
  };
  if (on_the_wall_.size() == 1 && is_well_inside(on_the_wall_.front())) return on_the_wall_;
  on_the_wall_.clear();
  for (auto instant = wall - seconds_a_day; instant <= wall + seconds_a_day;) {
    const auto& period = period_at(instant);
    if (wall - period.offset >= period.begin && wall - period.offset < period.end)
      on_the_wall_.push_back(period);
    instant = std::max(period.end, instant + 1);
  }
  return on_the_wall_;
}

}  // namespace holdfast::detail::table
