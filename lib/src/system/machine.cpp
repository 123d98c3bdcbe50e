#include "system/machine.hpp"

#include <sched.h>

#include <algorithm>
#include <cstdint>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <thread>

namespace holdfast::detail::system {
namespace {

constexpr unsigned no_quota = std::numeric_limits<unsigned>::max();

bool lists_cpu(const std::string& controllers) {
  return (',' + controllers + ',').find(",cpu,") != std::string::npos;
}

// "max" in version 2, and -1 in version 1, are no limit.
unsigned quota_in(const std::filesystem::path& group) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (!(std::ifstream{group / "cpu.max"} >> quota >> period)) {
    std::ifstream{group / "cpu.cfs_quota_us"} >> quota;
    std::ifstream{group / "cpu.cfs_period_us"} >> period;
  }
  if (quota <= 0 || period <= 0) return no_quota;
  return static_cast<unsigned>(std::min<std::int64_t>((quota - 1) / period + 1, no_quota));
}

// A line is "number:controllers:group", and version 2 lists no controllers.
std::filesystem::path own_group(const std::filesystem::path& root, bool version_2) {
  std::ifstream groups{root / "proc/self/cgroup"};
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (version_2 ? controllers.empty() : lists_cpu(controllers)) return group;
  }
  return {};
}

// The limit of every group on the way down applies.
unsigned least_quota(std::filesystem::path folder, const std::filesystem::path& way_down) {
  unsigned least = quota_in(folder);
  for (const auto& step : way_down) {
    if (step == "..") return no_quota;  // the mount shows other groups than ours
    least = std::min(least, quota_in(folder /= step));
  }
  return least;
}

}  // namespace

// A line of mountinfo is "id parent device top-group mount-point ... - type source options".
std::optional<unsigned> cpu_quota(const std::filesystem::path& root) {
  unsigned least = no_quota;
  std::ifstream mounts{root / "proc/self/mountinfo"};
  for (std::string line; std::getline(mounts, line);) {
    std::istringstream words{line};
    std::string word;
    std::string top;
    std::string mount_point;
    std::string type;
    std::string options;
    words >> word >> word >> word >> top >> mount_point;
    while (words >> word && word != "-") {
    }
    words >> type >> word >> options;
    if (type != "cgroup2" && (type != "cgroup" || !lists_cpu(options))) continue;
    const auto way_down = own_group(root, type == "cgroup2").lexically_relative(top);
    least = std::min(least, least_quota(root / mount_point.substr(1), way_down));
  }
  return least == no_quota ? std::nullopt : std::optional{least};
}

unsigned usable_cores(unsigned sharers, std::optional<unsigned> quota) {
  unsigned cores = std::min(std::thread::hardware_concurrency(), quota.value_or(no_quota)) / sharers;
  cpu_set_t allowed;
  if (::sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    cores = std::min(cores, static_cast<unsigned>(CPU_COUNT(&allowed)));
  return std::max(cores, 1U);
}

std::filesystem::path program_file() { return "/proc/self/exe"; }

}  // namespace holdfast::detail::system
