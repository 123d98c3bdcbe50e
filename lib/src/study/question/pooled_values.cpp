#include "study/question/pooled_values.hpp"

#include <cmath>
#include <optional>
#include "study/analysis/pooling.hpp"
#include "study/question/design_runs.hpp"

namespace holdfast::detail {
namespace {

// A long search starts its pools anew now and then. The 500 designs of a comparison never fill them.
constexpr std::size_t most_pools = 20'000;

std::optional<double> companion_of(const Record& record, const std::string& metric, Field::Role role) {
  for (std::size_t i = 0; i < record.values.size(); ++i) {
    if ((*record.fields)[i].role == role && (*record.fields)[i].name == metric) return record.values[i];
  }
  return {};
}

}  // namespace

double PooledValues::next(std::uint64_t design, const std::string& metric, const Record& record) {
  const double own = metric_value_of(record, metric);
  const std::pair key{design, metric};
  if (std::isnan(own)) {
    const auto found = pools_.find(key);
    if (found == pools_.end()) return no_data;
    ++found->second.runs;
    return found->second.figure;
  }
  const auto weight = companion_of(record, metric, Field::Role::weight);
  const auto probability = companion_of(record, metric, Field::Role::probability);
  if (!weight && !probability) return own;

  if (pools_.size() >= most_pools && !pools_.contains(key)) restart();
  Pool& pool = pools_[key];
  const double before = pool.figure;
  if (probability) {
    for (const auto& [field, histogram] : record.histograms) {
      if ((*record.fields)[field].name == metric) pool.observations.merge(histogram);
    }
    pool.figure = pool.observations.count() > 0 ? pooled_percentile(pool.observations, *probability) : own;
  } else if (weight && *weight > 0) {
    pool.weight += *weight;
    pool.figure += (own - before) * (*weight / pool.weight);
  }
  return pool.figure + pool.runs++ * (pool.figure - before);
}

}  // namespace holdfast::detail
