#include "sync/time_sheet.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include "kernel/fail.hpp"

namespace holdfast::detail {
namespace {

template <class Accounts>
auto account_named(Accounts& accounts, std::string_view name) {
  return std::find_if(accounts.begin(), accounts.end(), [&](const auto& one) { return one.name == name; });
}

template <class Accounts>
std::string account_names(const Accounts& accounts) {
  std::string names;
  for (const auto& account : accounts) names += (names.empty() ? "" : ", ") + account.name;
  return names;
}

}  // namespace

TimeSheet::TimeSheet(double working_time, double idle_time)
    : claimed_{{"working", working_time}, {"blocked"}, {"setup"}},
      idle_{idle_time},
      total_{working_time + idle_time} {}

void TimeSheet::declare(const std::vector<std::string>& own, const std::string& owner) {
  const std::vector<Account> built_in = TimeSheet{}.accounts();
  for (const std::string& name : own) {
    if (name.empty() || account_named(built_in, name) != built_in.end()) {
      fail("{} cannot have \"{}\" as a state of its own; give a name other than {}", owner, name,
           account_names(built_in));
    }
    if (account_named(claimed_, name) != claimed_.end()) continue;
    if (claimed_.size() > std::numeric_limits<std::uint16_t>::max()) {
      fail("{} cannot have more than {} states; join some of them", owner, claimed_.size());
    }
    claimed_.push_back({name});
  }
}

std::size_t TimeSheet::state_named(std::string_view name, const std::string& owner) const {
  const auto found = account_named(claimed_, name);
  if (found == claimed_.end()) {
    fail(
        "a claim on {} cannot be \"{}\"; its states are {}. Name one of your own first, with report_states "
        "or a pool's option .states",
        owner, name, account_names(claimed_));
  }
  return static_cast<std::size_t>(found - claimed_.begin());
}

std::size_t TimeSheet::counterpart(const TimeSheet& other, std::size_t state) const noexcept {
  const auto found = account_named(claimed_, other.name_of(state));
  return found != claimed_.end() ? static_cast<std::size_t>(found - claimed_.begin()) : working;
}

/// A claimed unit is in the state of its claim, whatever else is true of it. One that is both down and off
/// duty is down.
void TimeSheet::advance(double elapsed, const Counts& counts) noexcept {
  int at_work = counts.in_use;
  for (std::size_t state = blocked; state < claimed_.size(); ++state) {
    claimed_[state].time += claimed_[state].units * elapsed;
    at_work -= claimed_[state].units;
  }
  const int present = std::max(counts.working_capacity, counts.in_use);
  const int away = std::max(0, counts.installed - present);
  const int down = std::min(counts.down, away);
  claimed_[working].time += at_work * elapsed;
  idle_ += (present - counts.in_use) * elapsed;
  down_ += down * elapsed;
  off_duty_ += (away - down) * elapsed;
  overtime_ += std::max(0, counts.in_use - counts.capacity) * elapsed;
  total_ += (present + away) * elapsed;
}

void TimeSheet::reset() noexcept {
  for (Account& account : claimed_) account.time = 0;
  idle_ = down_ = off_duty_ = overtime_ = total_ = 0;
}

void TimeSheet::add(const TimeSheet& other) {
  for (const Account& account : other.claimed_) {
    const auto own = account_named(claimed_, account.name);
    (own != claimed_.end() ? *own : claimed_.emplace_back(Account{account.name})).time += account.time;
  }
  idle_ += other.idle_;
  down_ += other.down_;
  off_duty_ += other.off_duty_;
  overtime_ += other.overtime_;
  total_ += other.total_;
}

std::vector<TimeSheet::Account> TimeSheet::accounts() const {
  std::vector<Account> all = claimed_;
  all.insert(all.end(), {{"idle", idle_}, {"down", down_}, {"off_duty", off_duty_}});
  return all;
}

std::optional<double> TimeSheet::share(std::string_view state, const std::string& owner) const {
  const std::vector<Account> all = accounts();
  const auto found = account_named(all, state);
  if (found == all.end()) fail("{} has no state \"{}\"; its states are {}", owner, state, account_names(all));
  return total_ > 0 ? std::optional{found->time / total_} : std::nullopt;
}

void TimeSheet::report(FigureWriter& writer) const {
  for (const Account& account : accounts()) {
    writer.time_mean("share." + account.name,
                     total_ > 0 ? std::optional{account.time / total_} : std::nullopt, Dimension::fraction,
                     total_);
  }
  writer.total("overtime", overtime_, Dimension::time);
}

}  // namespace holdfast::detail
