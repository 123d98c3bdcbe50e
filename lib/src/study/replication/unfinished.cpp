#include "study/replication/unfinished.hpp"

#include <algorithm>
#include <cmath>

namespace holdfast::detail {
namespace {

constexpr std::size_t unfinished_numbers = 3;

}  // namespace

std::optional<Unfinished> Unfinished::mean_in(const std::array<Track, cut_count>& tracks,
                                              const std::array<Track, cut_count>& alive_tracks) {
  const auto& sums = tracks[for_settling].sums;
  if (sums.size() != unfinished_numbers) return {};
  const auto& marks = alive_tracks[for_settling].sums;
  const double runs = marks.empty() ? 1 : marks.front();
  return Unfinished{sums[0] / runs, sums[1] / runs, sums[2] / runs};
}

void UnfinishedMeter::note_carried_over(const std::vector<Figure>& figures) {
  for (const auto& figure : figures) {
    if (figure.unfinished > 0)
      carried_.push_back({figure.name, static_cast<double>(figure.unfinished), figure.unfinished_time});
  }
  std::ranges::sort(carried_, {}, &Carried::figure);
}

void UnfinishedMeter::finish(const std::vector<Figure>& figures, std::size_t first_field,
                             std::size_t alive_field, Record& record) const {
  constexpr double negligible = 0.001;
  record.tracks[for_settling].push_back({alive_field, {1}, {0}});
  for (std::size_t i = 0; i < figures.size(); ++i) {
    const Figure& figure = figures[i];
    if (figure.basis == Basis::time) continue;
    const auto left = static_cast<double>(figure.unfinished);
    double net_count = left;
    double net_time = figure.unfinished_time;
    const auto carried = std::ranges::lower_bound(carried_, figure.name, {}, &Carried::figure);
    if (carried != carried_.end() && carried->figure == figure.name) {
      net_count -= carried->count;
      net_time -= carried->time;
    }
    const double all = figure.weight + left;
    if (all == 0) continue;
    const double mean = figure.value.value_or(0);
    const bool mean_time = figure.dimension == Dimension::time && figure.basis == Basis::observations;
    // Something that is caught at a random moment is, on average, half done.
    const Unfinished found{left / all, net_count / all,
                           mean_time ? (2 * net_time - net_count * mean) / all : 0};
    if (std::abs(found.net_share) < negligible && std::abs(found.shift) <= negligible * std::abs(mean))
      continue;
    record.tracks[for_settling].push_back({first_field + i,
                                           {found.share, found.net_share, found.shift},
                                           std::vector<double>(unfinished_numbers)});
  }
}

}  // namespace holdfast::detail
