#pragma once

#include <fmt/format.h>

#include <holdfast/experiment/run.hpp>
#include <holdfast/processes/replay.hpp>
#include <string_view>
#include <vector>

/// Says how a replay's table and the run fit together, since idle time after the last row would lower the
/// utilization unnoticed, and rows after the end would be dropped unnoticed. `unused` names the flags that
/// the table takes the place of.
inline void remark_on_replay(holdfast::Run& run, const std::vector<holdfast::Arrival>& rows,
                             std::string_view unused) {
  run.remark(fmt::format("Times come from the table, so {} have no effect.", unused));
  std::size_t used = 0;
  while (used < rows.size() && rows[used].time < run.until()) ++used;
  const double last = rows.back().time;
  if (used < rows.size()) {
    run.remark(fmt::format(
        "The run ends after {} of the table's {} rows; the last is at time {:g}. --until sets the end.", used,
        rows.size(), last));
  } else if (last < 0.9 * run.until()) {
    run.remark(
        fmt::format("The table's last arrival is at time {:g}, but the run goes on to {:g}, which lowers the "
                    "utilization and the mean queue. --until sets the end.",
                    last, run.until()));
  }
}
