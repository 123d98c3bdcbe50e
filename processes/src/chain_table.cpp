#include <holdfast/processes/chain_table.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <holdfast/base/error.hpp>
#include <holdfast/kernel/observer.hpp>
#include <utility>

namespace holdfast {
namespace {

/// Takes down the current chain in the one moment between a move of the clock and the first step.
class ChainWatcher final : public Observer {
 public:
  ChainWatcher(Simulation& sim, std::vector<ChainEntry>& chain) : sim_{sim}, chain_{chain} {
    sim.attach(*this);
  }

  void observe(const Happening& happening) override {
    if (happening.action == Action::clock_moved) chain_ = sim_.current_chain();
  }

 private:
  Simulation& sim_;
  std::vector<ChainEntry>& chain_;
};

template <class Suffix>
std::string chain_cell(const std::vector<ChainEntry>& chain, Suffix suffix) {
  std::string text;
  for (const ChainEntry& entry : chain) text += (text.empty() ? "" : ", ") + entry.name + suffix(entry);
  return text.empty() ? "-" : text;
}

std::array<std::string, 4> chain_row(const ChainStep& step) {
  const auto nothing = [](const ChainEntry&) { return ""; };
  const auto blocked = [](const ChainEntry& entry) {
    return entry.status == Status::blocked ? " (blocked)" : "";
  };
  const auto due = [](const ChainEntry& entry) {
    return fmt::format("@{:.10g}{}", entry.time,
                       entry.kind == ChainEntry::Kind::deadline ? " (deadline)" : "");
  };
  return {fmt::format("{:.10g}", step.time), chain_cell(step.current_before, nothing),
          chain_cell(step.current_after, blocked), chain_cell(step.future, due)};
}

}  // namespace

std::vector<ChainStep> step_through(Simulation& simulation, const StepLimits& limits) {
  if (!(limits.through >= simulation.now())) {
    throw Error{fmt::format("cannot step through to time {}, as the clock is at {}", limits.through,
                            simulation.now())};
  }
  std::vector<ChainStep> steps;
  std::vector<ChainEntry> before = simulation.current_chain();
  const ChainWatcher watcher{simulation, before};
  // The present comes first even if nothing is due, since a blocked process may be able to move.
  std::optional<double> time = simulation.now();
  for (; time && *time <= limits.through && steps.size() < limits.rows; time = simulation.next_time()) {
    const std::uint64_t steps_before = simulation.steps();
    const Reason reason = simulation.run_through(*time).reason;
    if (simulation.steps() == steps_before) continue;
    steps.push_back(
        {*time, std::exchange(before, {}), simulation.current_chain(), simulation.future_chain()});
    if (reason == Reason::stopped || reason == Reason::deadlock) break;
  }
  return steps;
}

std::string to_text(const std::vector<ChainStep>& steps) {
  std::vector<std::array<std::string, 4>> rows{
      {"Clock", "CEC as the clock moves", "CEC when none can move", "FEC then"}};
  for (const ChainStep& step : steps) rows.push_back(chain_row(step));
  std::array<std::size_t, 3> widths{};
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    text += fmt::format("{:>{}}  {:{}}  {:{}}  {}\n", row[0], widths[0], row[1], widths[1], row[2], widths[2],
                        row[3]);
  }
  return text;
}

}  // namespace holdfast
