#include "study/search/samples.hpp"

#include <algorithm>

namespace holdfast::detail::search {
namespace {

// Sums are taken about the first value, so that equal values have exactly their own mean and no variance.
template <class Value>
Moments moments_by(std::size_t count, Value value) {
  const double center = value(0);
  double sum = 0;
  double squares = 0;
  for (std::size_t i = 1; i < count; ++i) {
    const double deviation = value(i) - center;
    sum += deviation;
    squares += deviation * deviation;
  }
  const auto n = static_cast<double>(count);
  return {center + sum / n, count > 1 ? std::max(0.0, (squares - sum * sum / n) / (n - 1)) : 0};
}

}  // namespace

Samples::Id Samples::id_of(const Point& point) {
  const auto [entry, fresh] = ids_.try_emplace(point, designs_.size());
  if (fresh) designs_.push_back({point});
  return entry->second;
}

bool Samples::fulfill(std::span<const Wish> wishes) {
  std::map<Id, std::size_t> wanted;
  for (const auto& [design, runs] : wishes) wanted[design] = std::max(wanted[design], runs);
  std::vector<Order> orders;
  std::vector<Id> owners;
  for (const auto& [id, runs] : wanted) {
    for (std::size_t i = designs_[id].runs; i < runs && !failed(id); ++i) {
      orders.push_back({point(id), first_replication_ + i});
      owners.push_back(id);
    }
  }
  if (interrupted_ || orders.size() > left()) return false;
  if (orders.empty()) return true;

  const std::vector<Responses> responses = run_(orders);
  used_ += responses.size();
  interrupted_ = responses.size() < orders.size();
  for (std::size_t i = 0; i < responses.size(); ++i) {
    Design& design = designs_[owners[i]];
    design.failed = design.failed || responses[i].empty();
    if (design.failed) continue;
    design.values.resize(responses[i].size());
    for (std::size_t r = 0; r < responses[i].size(); ++r) design.values[r].push_back(responses[i][r]);
    ++design.runs;
  }
  return !interrupted_;
}

bool Samples::fulfill(std::span<const Id> designs, std::size_t runs) {
  std::vector<Wish> wishes;
  wishes.reserve(designs.size());
  for (const Id design : designs) wishes.push_back({design, runs});
  return fulfill(wishes);
}

Moments moments_of(std::span<const double> values) {
  return moments_by(values.size(), [&](std::size_t i) { return values[i]; });
}

Moments moments_of_difference(std::span<const double> values, std::span<const double> others) {
  return moments_by(std::min(values.size(), others.size()),
                    [&](std::size_t i) { return values[i] - others[i]; });
}

}  // namespace holdfast::detail::search
