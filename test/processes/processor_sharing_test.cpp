#include <cmath>
#include <holdfast/processes.hpp>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(processor_sharing)

namespace hf = holdfast;
using testing::refuses;
using Times = std::vector<double>;

struct Computer {
  // Notes when it ends; if it is interrupted, the work that is left instead, and at its deadline -1.
  hf::Ref<> job(double time, double work, double patience = INFINITY) {
    return sim.spawn("job", [this, time, work, patience, place = jobs++] {
      ends.resize(jobs);
      hf::hold(time);
      try {
        const bool done = cpu.use(work, hf::within(patience)) == hf::Verdict::granted;
        ends[place] = done ? sim.now() : -1;
      } catch (const hf::Interrupted& interrupt) {
        ends[place] = interrupt.time_left();
      }
    });
  }
  const Times& played() {
    sim.run_until(1000);
    BOOST_CHECK(cores.in_use() == 0 && cores.queue_length() == 0);
    return ends;
  }

  std::size_t jobs = 0;
  Times ends;
  hf::Simulation sim{6};
  hf::Resource cores{sim, "cores", 1, {.variable = true}};
  hf::ProcessorSharing cpu{cores};
};

BOOST_FIXTURE_TEST_CASE(jobs_slow_each_other_and_the_wait_is_what_that_cost, Computer) {
  job(0, 4);
  job(1, 1);
  job(1, 1);
  job(2, 0);
  BOOST_CHECK(played() == (Times{6, 4, 4, 2}));
  BOOST_CHECK_EQUAL(cpu.time_in_system().mean().value(), 3);
  BOOST_CHECK_EQUAL(cores.queue().mean_wait.value(), 3 - 1.5);
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
}

BOOST_FIXTURE_TEST_CASE(no_job_has_more_than_one_unit, Computer) {
  cores.set_capacity(2);
  for (const double work : {2, 2, 2, 5}) job(0, work);
  BOOST_CHECK(played() == (Times{4, 4, 4, 7}));
}

BOOST_FIXTURE_TEST_CASE(one_that_leaves_early_gives_its_share_to_the_others, Computer) {
  const auto called = job(0, 10);
  const auto killed = job(0, 10);
  job(0, 10, 4);
  job(0, 10);
  sim.schedule(hf::at(7), [&] { hf::interrupt(called); });
  sim.schedule(hf::at(9), [&] { hf::kill(killed); });
  BOOST_CHECK(played() == (Times{8, 0, -1, 16}));
  BOOST_CHECK(cores.queue().gave_up == 3 && cpu.time_in_system().count() == 1 && sim.live_count() == 0);
}

BOOST_FIXTURE_TEST_CASE(work_that_is_done_at_the_very_deadline_or_end_of_a_shift_counts, Computer) {
  hf::spawn_shifts(cores, {{4, 1}, {4, 0}}, {.excess = hf::Excess::displace});
  job(0, 2, 4);
  job(0, 2);
  BOOST_CHECK(played() == (Times{4, 4}));
}

BOOST_AUTO_TEST_CASE(the_mean_stay_at_half_load_is_two_whatever_the_service) {
  for (const auto& work : {hf::Distribution::constant(1), hf::Distribution::exponential(hf::mean(1))}) {
    Computer computer;
    hf::Stream sizes{computer.sim, "sizes"};
    hf::spawn_arrivals(computer.sim, "jobs", hf::Distribution::exponential(hf::rate(0.5)), {.limit = 40'000},
                       [&] { computer.sim.spawn("job", [&] { computer.cpu.use(work.draw(sizes)); }); });
    computer.sim.run();
    BOOST_CHECK_CLOSE(computer.cpu.time_in_system().mean().value(), 2, 4);
    BOOST_CHECK_CLOSE(computer.cores.utilization().value(), 0.5, 2);
  }
}

// The k-th shortest of n jobs of 1 to n ends when each has had k or all of its work.
BOOST_FIXTURE_TEST_CASE(a_thousand_jobs_end_as_their_sums_say, Computer) {
  for (int k = 1; k <= 1000; ++k) job(0, k);
  sim.run();
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const auto k = static_cast<double>(i + 1);
    BOOST_REQUIRE_CLOSE(ends[i], k * (k + 1) / 2 + k * (1000 - k), 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(jobs_may_be_in_hand_when_all_is_destroyed) {
  Computer computer;
  for (const double work : {5, 6}) computer.job(0, work);
  computer.sim.run_until(1);
  BOOST_CHECK(computer.cores.in_use() == 1 && computer.cores.queue_length() == 1);
}

BOOST_FIXTURE_TEST_CASE(misuse_is_refused_and_leaves_nothing, Computer) {
  BOOST_CHECK(refuses([&] { cpu.use(1); }, {"process"}));
  job(0, -1);
  BOOST_CHECK(refuses([&] { sim.run(); }, {"cores", "work is -1"}));
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
}

BOOST_AUTO_TEST_SUITE_END()
