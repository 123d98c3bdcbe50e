// The files of /proc and of the control groups are laid out in a scratch folder, as the kernel's manual has
// them.
#include "system/machine.hpp"

#include "../support/check.hpp"
#include "../support/scratch.hpp"

BOOST_AUTO_TEST_SUITE(cpu_quota)
namespace machine = holdfast::detail::system;

struct Groups : testing::Scratch {
  void put(const std::string& name, std::string_view text) const {
    std::filesystem::create_directories(std::filesystem::path{path(name)}.parent_path());
    file(name, text);
  }
  unsigned quota() const { return machine::cpu_quota(path("")).value_or(0); }
};

BOOST_FIXTURE_TEST_CASE(in_version_2_the_tightest_group_above_decides_and_is_rounded_up, Groups) {
  BOOST_CHECK_EQUAL(quota(), 0U);
  put("proc/self/mountinfo", "30 23 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw\n");
  put("proc/self/cgroup", "0::/batch/job:7\n");
  put("sys/fs/cgroup/batch/job:7/cpu.max", "max 100000\n");
  BOOST_CHECK_EQUAL(quota(), 0U);
  put("sys/fs/cgroup/batch/cpu.max", "250000 100000\n");
  BOOST_CHECK_EQUAL(quota(), 3U);
  put("sys/fs/cgroup/batch/job:7/cpu.max", "100000 50000\n");
  BOOST_CHECK_EQUAL(quota(), 2U);
  put("proc/self/cgroup", "0::/\n");  // in a container
  put("sys/fs/cgroup/cpu.max", "10000 100000\n");
  BOOST_CHECK_EQUAL(quota(), 1U);
}

BOOST_FIXTURE_TEST_CASE(in_version_1_a_container_sees_its_own_group_at_the_top, Groups) {
  put("proc/self/mountinfo",
      "31 23 0:27 /docker/abc /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n"
      "32 23 0:28 /docker/abc /sys/fs/cgroup/cpu,cpuacct ro master:9 - cgroup cgroup rw,cpu,cpuacct\n");
  put("proc/self/cgroup", "3:cpuset:/other\n2:cpu,cpuacct:/docker/abc\n0::/\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  BOOST_CHECK_EQUAL(quota(), 0U);
  put("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "400000\n");
  BOOST_CHECK_EQUAL(quota(), 4U);
}

BOOST_AUTO_TEST_CASE(the_quota_bounds_the_cores_and_is_shared_by_the_ranks_of_a_machine) {
  BOOST_CHECK_EQUAL(machine::usable_cores(1, 1), 1U);
  BOOST_CHECK_EQUAL(machine::usable_cores(2, 2), 1U);
  BOOST_CHECK_EQUAL(machine::usable_cores(8, 2), 1U);
  BOOST_CHECK_EQUAL(machine::usable_cores(1, 100'000), machine::usable_cores(1, std::nullopt));
}

BOOST_AUTO_TEST_SUITE_END()
