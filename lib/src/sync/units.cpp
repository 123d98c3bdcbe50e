#include <holdfast/detail/sync/units.hpp>

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace holdfast::detail {

/// The first unit of each free run, by the run's end.
struct FreeUnits::Runs : std::map<std::int64_t, std::int64_t, std::less<>,
                                  PoolAllocator<std::pair<const std::int64_t, std::int64_t>>> {};

FreeUnits::~FreeUnits() { delete runs_; }

[[gnu::noinline]] Units::Run* FreeUnits::take_runs(std::int64_t count) {
  if (runs_ == nullptr) {
    runs_ = new Runs;
    runs_->emplace(std::numeric_limits<std::int64_t>::max(), 65);
  }
  Units::Run* taken = nullptr;
  for (Units::Run** tail = &taken; count > 0; tail = &(*tail)->next) {
    auto& [end, first] = *runs_->begin();
    const std::int64_t length = std::min(count, end - first);
    *tail = new Units::Run{first, first + length};
    count -= length;
    first += length;
    if (first == end) runs_->erase(runs_->begin());
  }
  return taken;
}

[[gnu::noinline]] void FreeUnits::give_back_runs(Units::Run* run) noexcept {
  while (run != nullptr) {
    if (const auto before = runs_->find(run->first); before != runs_->end()) {
      run->first = before->second;
      runs_->erase(before);
    }
    if (const auto after = runs_->upper_bound(run->end); after->second == run->end) {
      after->second = run->first;
    } else {
      runs_->emplace_hint(after, run->end, run->first);
    }
    delete std::exchange(run, run->next);
  }
}

std::vector<int> Units::numbers() const {
  std::vector<int> all;
  for (std::uint64_t left = bits; left != 0; left &= left - 1) all.push_back(std::countr_zero(left) + 1);
  for (const Run* run = runs; run != nullptr; run = run->next) {
    for (std::int64_t unit = run->first; unit < run->end; ++unit) all.push_back(static_cast<int>(unit));
  }
  return all;
}

}  // namespace holdfast::detail
