#include <holdfast/io/watch/trace.hpp>

#include <algorithm>
#include <cmath>

#include "../support/check.hpp"
#include "../support/scratch.hpp"
#include "models.hpp"

BOOST_FIXTURE_TEST_SUITE(trace, testing::Scratch)

namespace hf = holdfast;
using testing::mentions;
using testing::refuses;

template <class Run>
std::string traced(const hf::TraceOptions& options, Run run) {
  const testing::Scratch folder;
  hf::Simulation sim;
  hf::Trace trace{sim, folder.path("trace"), options};
  run(sim);
  trace.close();
  return testing::contents_of(folder.path("trace"));
}

void run_lathe(hf::Simulation& sim) {
  const testing::Lathe shop{sim};
  sim.run();
}

BOOST_AUTO_TEST_CASE(a_window_shows_all_that_happens_in_it_with_both_ends) {
  BOOST_CHECK_EQUAL(traced({{.from = 4, .to = 5}}, run_lathe),
                    "     4.00  Part 3        is created, passive\n"
                    "     4.00  Part 3        is scheduled for 8.00\n"
                    "     4.00  Part 2        waits for 1 of lathe\n"
                    "     5.00  Part 1        releases 1 of lathe (no. 1)\n"
                    "     5.00  Part 1        ends\n"
                    "     5.00  Part 2        goes on after waiting 1.00\n"
                    "     5.00  Part 2        acquires 1 of lathe (no. 1)\n"
                    "     5.00  Part 2        holds until 8.00\n");
}

BOOST_AUTO_TEST_CASE(a_wait_that_began_before_the_window_has_its_whole_length) {
  BOOST_CHECK(mentions(traced({{.from = 4.5}, 4}, run_lathe),
                       {"5.0000  Part 2        goes on after waiting 1.0000"}));
}

BOOST_AUTO_TEST_CASE(a_name_picks_a_process_a_class_or_a_resource) {
  const auto lines = [](const char* name) {
    return std::ranges::count(traced({{.names = {name}}}, run_lathe), '\n');
  };
  BOOST_CHECK_EQUAL(lines("Part 2"), 8);
  BOOST_CHECK_EQUAL(lines("Part"), 4 * 6 + 2 * 2);  // parts 2 and 3 queue, the latter for no time
  BOOST_CHECK_EQUAL(lines("lathe"), 4 * 2 + 2 * 2);
  BOOST_CHECK_EQUAL(lines("Par"), 0);
  BOOST_CHECK(!hf::WatchFilter{.names = {"Ship 3"}}.picks("Ship 30"));
}

BOOST_AUTO_TEST_CASE(a_pools_units_go_by_their_names_and_the_pool_picks_them_all) {
  const auto crew_trace = [](const char* name) {
    return traced({{.names = {name}}}, [](hf::Simulation& sim) {
      const testing::Crew shop{sim};
      sim.run();
    });
  };
  BOOST_CHECK(mentions(crew_trace("crew"),
                       {"job 3         waits for 1 of crew\n", "job 3         acquires crew.Ann\n"}));
  BOOST_CHECK_EQUAL(crew_trace("crew.Bo"),
                    "     0.00  job 2         acquires crew.Bo\n     4.00  job 2         releases crew.Bo\n");
}

BOOST_AUTO_TEST_CASE(a_calendar_adds_days_and_clock_times) {
  const auto from = [](const char* start) {
    return traced({}, [&](hf::Simulation& sim) {
      sim.set_calendar(hf::Calendar{hf::TimeUnit::hours, start});
      sim.spawn("nurse", [] {
        for (const double hours : {8.5, 168.0, 1e300}) hf::hold(hours);
      });
      sim.run();
    });
  };
  BOOST_CHECK(
      mentions(from("2028-02-28 22:00"),
               {"     0.00  2028-02-28 Mon 22:00     nurse         holds until Tue 06:30\n",
                "     8.50  2028-02-29 Tue 06:30     nurse         holds until 2028-03-07 Tue 06:30\n",
                "holds until 1000000000"}));
  BOOST_CHECK(mentions(from("Sun 22:00"), {"0.00  week 1 Sun 22:00 ", "8.50  week 2 Mon 06:30 "}));
}

BOOST_AUTO_TEST_CASE(every_way_out_of_a_wait_says_how_long_it_was) {
  const auto text = traced({}, [](hf::Simulation& sim) {
    const auto never = [] { return false; };
    sim.spawn("late", [&] { BOOST_CHECK(!hf::wait_until(never, hf::within(1))); });
    auto called = sim.spawn("called", [&] { BOOST_CHECK_THROW(hf::wait_until(never), hf::Interrupted); });
    auto lost = sim.spawn("lost", [&] { hf::wait_until(never); });
    sim.schedule({.name = "bell"}, hf::at(2), [&] { hf::interrupt(called, "the bell"); });
    sim.schedule(hf::at(3), [&] { hf::kill(lost); });
    sim.run();
  });
  BOOST_CHECK(mentions(
      text, {", at most until 1.00\n", "late          reaches its deadline after waiting 1.00\n",
             "2.00  bell          happens\n", "called        is interrupted by the bell after waiting 2.00\n",
             "lost          is killed after waiting 3.00\n"}));
  BOOST_CHECK(!mentions(text, {"goes on"}));
}

BOOST_AUTO_TEST_CASE(a_condition_can_say_what_it_waits_for) {
  const auto text = traced({}, [](hf::Simulation& sim) {
    hf::State<int> depth{sim, 0};
    const auto deep = [&] { return depth.get() > 9; };
    sim.spawn("barge", [&] { hf::wait_until(deep); });
    sim.spawn("ferry", [&] { hf::wait_until(hf::described("high water", deep)); });
    sim.spawn("tanker",
              [&] { hf::wait_until(hf::tracked, hf::described(fmt::format("{} feet", 10), deep)); });
    sim.schedule(hf::at(6), [&] { depth.set(10); });
    sim.run();
  });
  BOOST_CHECK(
      mentions(text, {"barge         waits for a condition\n", "ferry         waits for high water\n",
                      "tanker        waits for 10 feet\n", "tanker        goes on after waiting 6.00\n"}));
}

BOOST_AUTO_TEST_CASE(a_process_adds_lines_of_its_own) {
  BOOST_CHECK_EQUAL(traced({},
                           [](hf::Simulation& sim) {
                             sim.spawn("crane", [] { hf::note("lifts {:.1f} t", 2.54); });
                             sim.run();
                           }),
                    "     0.00  crane         is created\n"
                    "     0.00  crane         lifts 2.5 t\n"
                    "     0.00  crane         ends\n");
}

BOOST_AUTO_TEST_CASE(a_name_cannot_forge_a_line_or_steer_a_terminal) {
  const auto text = traced({}, [](hf::Simulation& sim) { sim.spawn(testing::hostile_name, [] {}); });
  BOOST_CHECK_EQUAL(text, "     0.00  </script><!--<b>\"{{title}}\\\\n\\x1b[2J\uFFFD\uFFFD(é  is created\n");
}

BOOST_AUTO_TEST_CASE(an_observer_of_ones_own_can_put_happenings_into_words) {
  struct Holds : hf::Observer {
    void observe(const hf::Happening& happening) override {
      if (happening.action == hf::Action::holds) text += hf::to_text(happening, 0) + "; ";
    }
    std::string text;
  } holds;
  hf::Simulation sim;
  sim.attach(holds);
  run_lathe(sim);
  BOOST_CHECK_EQUAL(
      holds.text,
      "Part 1 holds until 5; Part 2 holds until 8; Part 3 holds until 11; Part 4 holds until 15; ");
}

BOOST_AUTO_TEST_CASE(a_full_disk_is_an_error_at_the_close_or_ends_the_run) {
  hf::Simulation sim;
  sim.spawn("clock", [] {
    for (;;) hf::hold(1);
  });
  hf::Trace brief{sim, "/dev/full"};
  sim.run_until(3);
  BOOST_CHECK(refuses([&] { brief.close(); }, {"cannot write the trace to /dev/full", "No space"}));
  hf::Trace lengthy{sim, "/dev/full"};
  BOOST_CHECK(refuses([&] { sim.run_until(1e5); }, {"/dev/full"}));
  BOOST_CHECK_LT(sim.now(), 1e4);
  BOOST_CHECK(refuses([&] { lengthy.close(); }, {"/dev/full"}));
}

BOOST_AUTO_TEST_CASE(bad_options_are_refused_before_a_file_is_touched) {
  hf::Simulation sim;
  const auto old = file("old", "kept");
  const auto refused = [&](const hf::TraceOptions& options, std::string_view cause) {
    return refuses([&] { const hf::Trace trace{sim, old, options}; }, {cause});
  };
  BOOST_CHECK(refused({{.from = 5, .to = 4}}, "from 5 to 4"));
  BOOST_CHECK(refused({{.to = std::nan("")}}, "to nan"));
  BOOST_CHECK(refused({{.names = {""}}}, "empty name"));
  BOOST_CHECK(refused({.decimals = 18}, "18 decimals"));
  BOOST_CHECK_EQUAL(testing::contents_of(old), "kept");
  BOOST_CHECK(refuses([&] { const hf::Trace trace{sim, path("no/trace")}; }, {"no/trace", "No such file"}));
}

BOOST_AUTO_TEST_CASE(balking_preemption_transfers_and_canceling_are_told) {
  const auto text = traced({}, [](hf::Simulation& sim) {
    hf::Resource lathe{sim, "lathe", 1, {.queue_limit = 0}};
    hf::Level tank{sim, "tank"};
    sim.spawn("slow", [&] { lathe.use(5); });
    sim.spawn("hasty", [&] { BOOST_CHECK(lathe.use(1, hf::or_balk) == hf::Verdict::balked); });
    const auto sleeper = sim.spawn("sleeper", [] { hf::hold(9); });
    sim.spawn({.name = "boss", .priority = 1}, [&] {
      hf::hold(1);
      lathe.use({.duration = 1, .preempt = true});
      tank.put(2.5);
      tank.get(1.5);
      hf::cancel(sleeper);
    });
    sim.run();
  });
  BOOST_CHECK(mentions(
      text, {"0.00  hasty         finds no room in the queue of lathe\n",
             "1.00  slow          is displaced from 1 of lathe", "2.00  boss          puts 2.5 into tank\n",
             "2.00  boss          gets 1.5 from tank\n", "2.00  sleeper       is made passive\n"}));
}

BOOST_AUTO_TEST_SUITE_END()
