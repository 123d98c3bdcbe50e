#include <holdfast/detail/sync/growing_waits.hpp>

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

namespace holdfast::detail {

const Histogram& GrowingWaits::histogram() const {
  if (outgrown_.count() == 0) return all_;
  std::vector<Histogram::Bin> bins = all_.bins();
  for (const Histogram::Bin& old : std::exchange(outgrown_, {}).bins()) {
    const auto above = std::partition_point(bins.begin(), bins.end(),
                                            [&](const Histogram::Bin& bin) { return bin.low <= old.value; });
    if (above != bins.begin()) std::prev(above)->count -= std::min(old.count, std::prev(above)->count);
  }
  std::erase_if(bins, [](const Histogram::Bin& bin) { return bin.count == 0; });
  all_ = Histogram::restore(bins, bins.front().low, bins.back().high);
  return all_;
}

}  // namespace holdfast::detail
