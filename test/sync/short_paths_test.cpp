// A plain resource or store takes short paths. Whatever sends it down the general ones must change no result.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <string>
#include <vector>

#include "stage.hpp"

namespace {

/// What keeps a run off the short paths.
enum class Detour { none, observer, states, histograms, observer_at_times, states_midway };

struct Bystander final : hf::Observer {
  void observe(const hf::Happening&) override {}
};

/// Workers of several priorities at a resource and a store. Times are whole steps, so ties abound.
class Workshop {
 public:
  Workshop(hf::Simulation& sim, int number)
      : sim_{sim},
        capacity_{1 + number % 3},
        step_{number % 2 == 0 ? 1 : 0.1},
        machine_{sim, "machine", capacity_, {.queue_limit = number % 5 == 0 ? 2 : hf::unlimited}},
        draws_{sim, fmt::format("draws {}", number)} {
    for (int i = 0; i < 2 + number % 7; ++i)
      workers_.push_back(sim.spawn({.priority = i % 3}, [this, i] { work(i); }));
  }

  hf::Resource& machine() { return machine_; }

  std::vector<std::string> finish() {
    for (const hf::Figure& figure : hf::figures(sim_)) {
      if (figure.name.find("share.") == std::string::npos && figure.name != "machine.overtime")
        log_.push_back(fmt::format("{} {} {}", figure.name, figure.value.value_or(-1), figure.weight));
    }
    const hf::QueueStatistics queue = machine_.queue();
    log_.push_back(fmt::format("{} {}", queue.requests, queue.longest_wait.value_or(-1)));
    // These are summed from when they are first needed, and only sums of whole numbers are exact.
    for (const char* state : {"working", "idle"}) {
      if (step_ == 1) log_.push_back(fmt::format("{} {}", state, machine_.time_share(state).value_or(-1)));
    }
    sim_.shutdown();
    return log_;
  }

 private:
  int below(int limit) { return static_cast<int>(draws_.uniform() * limit); }
  double span(int most) { return step_ * below(most + 1); }

  void work(int who) {
    for (;;) {
      std::string result;
      try {
        hf::hold(step_ + span(8));
        result = act();
      } catch (const hf::Interrupted& interrupt) {
        result = fmt::format("interrupted, {} left", interrupt.time_left());
      }
      log_.push_back(fmt::format("{} {}: {}; {} in use, {} wait", sim_.now(), who, result, machine_.in_use(),
                                 machine_.queue_length()));
    }
  }

  std::string act() {
    const int what = below(16);
    const int units = below(4) == 0 ? 1 + below(capacity_) : 1;
    const hf::Within deadline = below(3) == 0 ? hf::within(span(3)) : hf::within(1000);
    if (what < 9) {
      const hf::Job job{.duration = span(5),
                        .units = units,
                        .preempt = what < 4,
                        .if_preempted = static_cast<hf::IfPreempted>(below(2) == 0 ? 0 : below(3))};
      return machine_.use(job, deadline) == hf::Verdict::granted ? "used" : "left";
    }
    if (what < 12) {
      auto claim = machine_.acquire(units, deadline);
      if (!claim) return claim.balked() ? "balked" : "expired";
      const std::string numbers = fmt::format("had {}", claim->units());
      what == 9 ? claim->work(span(3)) : hf::hold(span(3));
      return numbers;
    }
    if (what == 12) return shelf_.put(below(100), hf::within(span(2))) ? "put" : "kept";
    if (what == 13) {
      const auto item = shelf_.get(hf::within(span(2)));
      return item ? fmt::format("got {}", *item) : "got none";
    }
    const hf::Ref<>& other = workers_[static_cast<std::size_t>(below(static_cast<int>(workers_.size())))];
    what == 14 ? hf::interrupt(other) : other->set_priority(below(3));
    return "meddled";
  }

  hf::Simulation& sim_;
  int capacity_;
  double step_;
  hf::Resource machine_;
  hf::Store<int> shelf_{sim_, "shelf", 3};
  hf::Stream draws_;
  std::vector<hf::Ref<>> workers_;
  std::vector<std::string> log_;
};

std::vector<std::string> workshop_log(int number, Detour detour) {
  hf::Simulation sim;
  sim.keep_histograms(detour == Detour::histograms);
  Workshop shop{sim, number};
  Bystander bystander;
  if (detour == Detour::observer) sim.attach(bystander);
  if (detour == Detour::states) shop.machine().report_states();
  const double stretch = number % 2 == 0 ? 10 : 1;
  for (int part = 1; part <= 30; ++part) {
    sim.run_until(part * stretch);
    if (detour == Detour::observer_at_times) part % 2 == 0 ? sim.detach(bystander) : sim.attach(bystander);
    if (detour == Detour::states_midway && part == 15) shop.machine().report_states();
    if (part == 5) sim.reset_statistics();
  }
  return shop.finish();
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(short_paths, testing::Stage)

BOOST_AUTO_TEST_CASE(the_general_paths_give_the_same_run_and_the_same_figures) {
  for (int number = 0; number < 42; ++number) {
    const std::vector<std::string> plain = workshop_log(number, Detour::none);
    BOOST_REQUIRE_GT(plain.size(), 60U);
    for (const Detour detour : {Detour::observer, Detour::states, Detour::histograms,
                                Detour::observer_at_times, Detour::states_midway}) {
      BOOST_TEST_CONTEXT("workshop " << number << ", detour " << static_cast<int>(detour)) {
        const std::vector<std::string> other = workshop_log(number, detour);
        BOOST_REQUIRE_EQUAL_COLLECTIONS(plain.begin(), plain.end(), other.begin(), other.end());
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_job_that_ends_as_a_preemptor_comes_is_not_displaced) {
  hf::Resource m{sim, "m", 1};
  double done = 0;
  at(0, "J", [&] {
    m.use(10);
    done = sim.now();
  });
  for (const double time : {2, 13}) at(time, "U", [&] { m.use({.duration = 3, .preempt = true}); }, 1);
  sim.run();
  BOOST_CHECK_EQUAL(done, 13);
  BOOST_CHECK_EQUAL(m.preemptions(), 1U);
}

BOOST_AUTO_TEST_CASE(the_latest_of_the_lowest_is_displaced_among_few_holders_and_many) {
  for (const int holders : {3, 8, 9, 30}) {
    hf::Simulation run;
    hf::Resource m{run, "m", holders};
    std::vector<double> done(static_cast<std::size_t>(holders));
    for (double& time : done) {
      run.spawn("J", [&, end = &time] {
        m.use(10);
        *end = run.now();
      });
    }
    run.spawn({.priority = 1}, [&] {
      for (int i = 0; i < 3; ++i) {
        hf::hold(1);
        m.use({.duration = 1, .preempt = true});
      }
    });
    run.run();
    std::vector<double> expected(done.size(), 10);
    expected.back() = 13;
    BOOST_CHECK_EQUAL_COLLECTIONS(done.begin(), done.end(), expected.begin(), expected.end());
  }
}

BOOST_AUTO_TEST_SUITE_END()
