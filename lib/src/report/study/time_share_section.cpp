#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include "report/figure_text.hpp"
#include "report/study/sections.hpp"

namespace holdfast::detail::report {
namespace {

/// The model's own states stand between the library's busy ones and its idle ones.
std::vector<Stacks::Layer> layers_of(const std::vector<TimeShares>& all) {
  std::vector<Stacks::Layer> layers{{"working", Color::blue}, {"blocked", Color::orange},
                                    {"setup", Color::purple}, {"idle", Color::pale},
                                    {"down", Color::red},     {"off_duty", Color::gray}};
  std::vector spare{Color::green, Color::teal, Color::brown};
  for (const TimeShares& shares : all) {
    for (const auto& [state, index] : shares.states) {
      if (std::ranges::find(layers, state, &Stacks::Layer::name) != layers.end()) continue;
      layers.insert(layers.end() - 3, {state, spare.front()});
      std::rotate(spare.begin(), spare.begin() + 1, spare.end());
    }
  }
  return layers;
}

/// The units of pools are left out where there is no room for all: a unit's name is its pool's, a dot and
/// more.
std::vector<const TimeShares*> owners_to_show(const Selection& selection, std::size_t most) {
  std::set<std::string_view> names;
  for (const TimeShares& shares : selection.time_shares) names.insert(shares.owner);
  const auto is_unit = [&](std::string_view name) {
    for (auto dot = name.find('.'); dot != std::string_view::npos; dot = name.find('.', dot + 1)) {
      if (names.contains(name.substr(0, dot))) return true;
    }
    return false;
  };
  std::vector<const TimeShares*> owners;
  for (const TimeShares& shares : selection.time_shares) {
    if (owners.size() < most && (names.size() <= most || !is_unit(shares.owner))) owners.push_back(&shares);
  }
  return owners;
}

}  // namespace

Section time_share_section(const Selection& selection) {
  constexpr std::size_t most_rows = 40;
  const auto owners = owners_to_show(selection, selection.detail == ReportDetail::all
                                                    ? selection.time_shares.size()
                                                    : most_rows / selection.scenarios.size());
  Stacks stacks{.layers = layers_of(selection.time_shares)};
  for (const TimeShares* owner : owners) {
    for (const std::size_t scenario : selection.scenarios) {
      Stacks::Stack stack{in_scenario(selection.results, scenario, owner->owner),
                          std::vector<double>(stacks.layers.size())};
      for (const auto& [state, index] : owner->states) {
        const auto layer =
            std::ranges::find(stacks.layers, state, &Stacks::Layer::name) - stacks.layers.begin();
        stack.shares[static_cast<std::size_t>(layer)] = selection.metric(scenario, index).mean.value_or(0);
      }
      if (const auto* overtime = owner->overtime ? &selection.metric(scenario, *owner->overtime) : nullptr;
          overtime != nullptr && overtime->mean > 0.0) {
        stack.aside = show_estimate(*overtime, *overtime);
        stacks.aside_header = name_of({"overtime", overtime->unit});
      }
      if (std::ranges::max(stack.shares) > 0) stacks.stacks.push_back(std::move(stack));
    }
  }
  stacks.layers.back().name = "off duty";
  Section section{"time-shares", "How the time was spent"};
  section.add(std::move(stacks));
  if (const auto left_out = selection.time_shares.size() - owners.size(); left_out > 0) {
    section.add(Prose{Tone::plain,
                      {fmt::format("--all and --json have {} more of these.",
                                   show_number(static_cast<double>(left_out)))}});
  }
  return section;
}

}  // namespace holdfast::detail::report
