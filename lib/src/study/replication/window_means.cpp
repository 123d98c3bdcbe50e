#include "study/replication/window_means.hpp"
#include <algorithm>
#include <cmath>

namespace holdfast::detail {
namespace {

constexpr double never_due = std::numeric_limits<double>::infinity();

// Growth without end shows in any replication, so looking at the first few keeps the rest at full speed.
constexpr std::uint64_t replications_checked_for_growth = 5;
// Checkpoints hold tracks of these lengths, to be added to new ones.
constexpr std::size_t windows_for_settling = 20;
constexpr std::size_t windows_for_warmup = 500;

bool is_followed(const Figure& figure, std::size_t cut) {
  if (cut == for_settling && figure.pooled) return false;
  if (cut == for_settling) return figure.basis == Basis::time && figure.dimension != Dimension::fraction;
  return figure.basis == Basis::time || figure.basis == Basis::observations ||
         (cut == for_batches && figure.basis == Basis::total);
}

// A sum is rebuilt from a mean, so one that has not changed may still differ in its last digits.
double change_from(double before, double now) {
  return std::abs(now - before) <= 1e-14 * std::abs(now) ? 0 : now - before;
}

}  // namespace

WindowMeans::WindowMeans(const Plan& plan, std::uint64_t replication)
    : until_{plan.until.value_or(never_due)}, warmup_{plan.warmup} {
  if (!plan.until) return;
  const auto& options = plan.options;
  if (!plan.definition->terminating &&
      (replication <= replications_checked_for_growth || options.replication)) {
    cuts_[for_settling] = {warmup_, windows_for_settling};
  }
  cuts_[for_series] = {0, options.series};
  cuts_[for_warmup] = {0, options.suggest_warmup ? windows_for_warmup : 0};
  cuts_[for_batches] = {warmup_, options.batches};
}

WindowMeans WindowMeans::split_off(Cut cut) {
  WindowMeans other = *this;
  other.cuts_ = {};
  std::swap(other.cuts_[cut], cuts_[cut]);
  return other;
}

bool WindowMeans::idle() const noexcept {
  return std::ranges::all_of(cuts_, [](const Windows& windows) { return windows.count == 0; });
}

// The last window has no end of its own: it lasts as long as the run.
double WindowMeans::end_of_open(const Windows& windows) const noexcept {
  if (windows.open + 1 >= windows.count) return never_due;
  const double length = (until_ - windows.start) / static_cast<double>(windows.count);
  return windows.start + length * static_cast<double>(windows.open + 1);
}

double WindowMeans::next_time() const noexcept {
  double time = never_due;
  for (const auto& windows : cuts_) time = std::min(time, end_of_open(windows));
  return time;
}

void WindowMeans::read(const std::vector<Figure>& figures, double time) {
  for (const auto& figure : figures) {
    if (figure.basis != Basis::extreme && figure.basis != Basis::present) credit(figure, time);
  }
  for (auto& windows : cuts_) {
    while (end_of_open(windows) <= time) ++windows.open;
  }
}

void WindowMeans::credit(const Figure& figure, double time) {
  // A count is weighed by the share of the run behind it, so that each batch estimates the whole run's.
  const bool total = figure.basis == Basis::total;
  const double weight = total ? (time - warmup_) / (until_ - warmup_) : figure.weight;
  const double sum = figure.value.value_or(0) * (total ? 1 : weight);
  auto& followed = followed_[figure.name];
  if (weight < followed.weight) followed.sum = followed.weight = 0;  // the model has reset it
  for (std::size_t cut = 0; cut < cut_count; ++cut) {
    const auto& windows = cuts_[cut];
    if (windows.count == 0 || time <= windows.start || !is_followed(figure, cut)) continue;
    auto& track = followed.tracks[cut];
    track.sums.resize(windows.count);
    track.weights.resize(windows.count);
    track.sums[windows.open] += change_from(followed.sum, sum);
    track.weights[windows.open] += change_from(followed.weight, weight);
  }
  followed.sum = sum;
  followed.weight = weight;
}

void WindowMeans::note_reset() {
  for (auto& [name, followed] : followed_) followed.sum = followed.weight = 0;
}

void WindowMeans::finish(const std::vector<Figure>& figures, std::size_t first_field, Record& record) {
  for (std::size_t i = 0; i < figures.size(); ++i) {
    const auto found = followed_.find(figures[i].name);
    if (found == followed_.end()) continue;
    for (std::size_t cut = 0; cut < cut_count; ++cut) {
      auto& track = found->second.tracks[cut];
      track.field = first_field + i;
      if (!track.sums.empty()) record.tracks[cut].push_back(std::move(track));
    }
  }
}

}  // namespace holdfast::detail
