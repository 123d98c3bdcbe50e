#include <holdfast/detail/sync/unit_numbers.hpp>

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace holdfast::detail {

/// The first unit of each free run, by the run's end.
struct FreeNumbers::Runs : std::map<std::int64_t, std::int64_t, std::less<>,
                                    PoolAllocator<std::pair<const std::int64_t, std::int64_t>>> {};

FreeNumbers::~FreeNumbers() { delete runs_; }

[[gnu::noinline]] UnitNumbers::Run* FreeNumbers::take_runs(std::int64_t count) {
  if (runs_ == nullptr) {
    runs_ = new Runs;
    runs_->emplace(std::numeric_limits<std::int64_t>::max(), 65);
  }
  UnitNumbers::Run* taken = nullptr;
  for (UnitNumbers::Run** tail = &taken; count > 0; tail = &(*tail)->next) {
    auto& [end, first] = *runs_->begin();
    const std::int64_t length = std::min(count, end - first);
    *tail = new UnitNumbers::Run{first, first + length};
    count -= length;
    first += length;
    if (first == end) runs_->erase(runs_->begin());
  }
  return taken;
}

[[gnu::noinline]] void FreeNumbers::give_back_runs(UnitNumbers::Run* run) noexcept {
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

UnitNumbers UnitNumbers::split_after(int count) {
  UnitNumbers rest{bits};
  for (; count > 0 && rest.bits != 0; --count) rest.bits &= rest.bits - 1;
  bits &= ~rest.bits;
  Run** tail = &runs;
  for (std::int64_t left = count; left > 0; tail = &(*tail)->next) {
    Run& run = **tail;
    if (run.end - run.first > left) {
      auto* upper = new Run{run.first + left, run.end};
      upper->next = std::exchange(run.next, upper);
      run.end = upper->first;
    }
    left -= run.end - run.first;
  }
  rest.runs = std::exchange(*tail, nullptr);
  return rest;
}

std::vector<int> UnitNumbers::numbers() const {
  std::vector<int> all;
  for (std::uint64_t left = bits; left != 0; left &= left - 1) all.push_back(std::countr_zero(left) + 1);
  for (const Run* run = runs; run != nullptr; run = run->next) {
    for (std::int64_t unit = run->first; unit < run->end; ++unit) all.push_back(static_cast<int>(unit));
  }
  return all;
}

}  // namespace holdfast::detail
