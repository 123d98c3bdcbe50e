// How a pool matches requests with its units.

#include <cmath>

#include "stage.hpp"

namespace {

struct PoolStage : testing::Stage {
  /// A body that takes a unit, says which, and works with it.
  testing::Body call(hf::Pool& pool, double duration, const hf::UnitDemand& demand = {}) {
    return [this, &pool, duration, demand] {
      auto claim = pool.acquire(demand);
      say(":" + pool.unit_of(claim).label());
      claim.work(duration);
    };
  }
  /// A body that runs a job, and says when it is done.
  testing::Body job(hf::Pool& pool, double duration, const hf::UnitDemand& demand = {}) {
    return [this, &pool, duration, demand] {
      bear([&] {
        pool.use(duration, demand);
        say();
      });
    };
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(pools, PoolStage)

BOOST_AUTO_TEST_CASE(a_relief_starts_on_time_while_the_other_finishes_in_overtime) {
  hf::Pool crews{sim, "crews"};
  hf::Unit& early = crews.add("early");
  hf::Unit& late = crews.add("late");
  late.set_capacity(0);
  event(8, [&] {
    early.set_capacity(0);
    late.set_capacity(1);
  });
  at(7, "a", job(crews, 4));
  at(7.5, "b", job(crews, 1));
  BOOST_CHECK_EQUAL(played(), "b@9 a@11");
  BOOST_CHECK(value_of("crews.overtime") == 3 && value_of("crews.early.overtime") == 3);
  BOOST_CHECK(value_of("crews.wait") == 0.25 && value_of("crews.utilization") == 5.0 / 14);
}

BOOST_AUTO_TEST_CASE(a_unit_goes_to_the_first_request_that_it_suits) {
  hf::Pool crew{sim, "crew"};
  crew.add("Ann", {.skills = {"weld", "paint"}});
  crew.add("Bob", {.skills = {"paint"}});
  at(0, "a", call(crew, 10, {.skills = {"weld"}}));
  at(1, "b", call(crew, 1, {.skills = {"paint", "weld"}}));
  at(2, "c", call(crew, 20, {.skills = {"paint"}}));
  at(3, "d", call(crew, 1, {.skills = {"Bob"}}));
  at(4, "e", call(crew, 1));
  at(5, "f", call(crew, 1, {.priority = 1}));
  BOOST_CHECK_EQUAL(played(), "a:Ann@0 c:Bob@2 f:Ann@10 b:Ann@11 e:Ann@12 d:Bob@22");
}

BOOST_AUTO_TEST_CASE(the_rule_chooses_among_the_free) {
  using enum hf::Pick;
  for (const auto& [pick, expected] : {std::pair{first, "A"}, {longest_idle, "B"}, {least_used, "C"}}) {
    PoolStage s;
    hf::Pool pool{s.sim, "pool", {.pick = pick}};
    for (const char* label : {"A", "B", "C"}) pool.add(label);
    s.at(0, "a", [&] { pool.use(6, {.skills = {"A"}}); });
    s.at(0, "b", [&] { pool.use(3, {.skills = {"B"}}); });
    s.at(4, "c", [&] { pool.use(1, {.skills = {"C"}}); });
    s.event(7, [&] { s.sim.reset_statistics(); });
    s.at(8, "next", s.call(pool, 1));
    BOOST_CHECK_EQUAL(s.played(), fmt::format("next:{}@8", expected));
  }
}

BOOST_AUTO_TEST_CASE(a_rule_of_the_models_own_takes_the_nearest) {
  hf::Pool fleet{sim, "fleet", {.states = {"loaded"}}};
  for (const char* label : {"A", "B", "C"}) fleet.add(label);
  const auto to = [](double place) {
    return hf::UnitDemand{
        .cost = [place](const hf::Unit& unit) { return std::abs(10 * unit.number() - place); }};
  };
  at(0, "x", call(fleet, 5, to(27)));
  at(1, "y", call(fleet, 5, to(27)));
  BOOST_CHECK_EQUAL(played(), "x:C@0 y:B@1");
  BOOST_CHECK_EQUAL(value_of("fleet.A.share.loaded"), 0);
  BOOST_CHECK(refused([&] { fleet.use(1, to(std::nan(""))); }, {"cost of fleet.", "not a number"}));
  const auto meddle = [&](const hf::Unit&) { return fleet["C"].take_down(), 0; };
  BOOST_CHECK(refused([&] { fleet.use(1, {.cost = meddle}); }, {"may only read"}));
  BOOST_CHECK(fleet.available() == 2 && fleet.queue_length() == 0);
}

BOOST_AUTO_TEST_CASE(a_displaced_job_goes_on_at_the_speed_of_its_next_unit_or_waits_for_its_own) {
  for (const bool same_unit : {false, true}) {
    PoolStage s;
    hf::Pool pool{s.sim, "pool"};
    hf::Unit& fast = pool.add("fast", {.speed = 2});
    pool.add("slow", {.speed = 0.5});
    s.at(0, "job", s.job(pool, 10, {.same_unit = same_unit}));
    s.event(3, [&] { fast.take_down(); });
    s.event(4, [&] { fast.restore(); });
    BOOST_CHECK_EQUAL(s.played(), same_unit ? "job@6" : "job@11");
    BOOST_CHECK(pool.queue().entries == 1 && pool.queue().mean_wait == (same_unit ? 1 : 0));
  }
}

BOOST_AUTO_TEST_CASE(an_interrupt_reports_the_work_left_at_speed_one) {
  hf::Pool pool{sim, "pool"};
  pool.add("fast", {.speed = 2});
  const auto worker = at(0, "job", [&] { BOOST_CHECK(bear([&] { pool.use(10); }) == 4); });
  event(3, [&] { hf::interrupt(worker); });
  BOOST_CHECK_EQUAL(played(), "job!@3");
}

BOOST_AUTO_TEST_CASE(a_changeover_comes_between_kinds_and_resumes_after_a_failure) {
  hf::Pool presses{sim, "presses", {.changeover = [](auto from, auto) { return from == "red" ? 3.0 : 1.0; }}};
  hf::Unit& press = presses.add("press");
  for (const char* kind : {"red", "red", "white", "", "red"}) at(0, "job", job(presses, 2, {.kind = kind}));
  event(5, [&] { press.take_down(); });
  event(15, [&] { press.restore(); });
  BOOST_CHECK_EQUAL(played(), "job@2 job@4 job@19 job@21 job@24");
  BOOST_CHECK(press.time_share("setup") == 4.0 / 24 && presses.time_share("working") == 10.0 / 24);
}

BOOST_AUTO_TEST_CASE(a_preemptor_takes_a_suitable_unit_that_is_on_duty) {
  hf::Pool crew{sim, "crew"};
  for (const char* label : {"A", "B", "C"}) crew.add(label, {.skills = {"weld"}});
  crew.add("D");
  for (const char* name : {"a", "b", "c", "d"}) at(0, name, job(crew, 10));
  event(1, [&] { crew["C"].set_capacity(0); });
  at(2, "U", call(crew, 1, {.skills = {"weld"}, .preempt = true}), 1);
  BOOST_CHECK_EQUAL(played(), "U:B@2 a@10 c@10 d@10 b@11");
}

BOOST_AUTO_TEST_CASE(requests_to_a_unit_itself_take_their_turn_among_those_to_its_pool) {
  hf::Pool crew{sim, "crew"};
  hf::Unit& ann = crew.add("Ann");
  at(0, "a", job(crew, 5));
  at(1, "b", job(crew, 1));
  at(2, "c", work(ann, {.duration = 1}));
  at(3, "d", job(crew, 1));
  at(4, "e", work(ann, {.duration = 1}), 1);
  const auto f = at(4, "f", job(crew, 1));
  event(4.5, [&] { f->set_priority(2); });
  at(9.5, "g", work(ann, {.duration = 1, .preempt = true}), 1);
  BOOST_CHECK_EQUAL(played(), "a@5 f@6 e@7 b@8 c@9 g@10.5 d@11");
}

BOOST_AUTO_TEST_CASE(a_pool_balks_expires_and_tries) {
  hf::Pool desk{sim, "desk", {.queue_limit = 1}};
  desk.add("clerk");
  const auto taken = desk.try_acquire();
  at(0, "a", [&] { BOOST_CHECK(desk.use(1, hf::within(2)) == hf::Verdict::expired); });
  at(1, "b", [&] {
    const auto neither = desk.try_acquire();
    BOOST_CHECK(desk.use(1, hf::or_balk) == hf::Verdict::balked && neither.expired());
    BOOST_CHECK(testing::refuses([&] { desk.use(1); }, {"queue of desk is full"}));
  });
  sim.run();
  const hf::QueueStatistics queue = desk.queue();
  BOOST_CHECK(queue.requests == 5 && queue.entries == 1 && queue.balked == 2 && queue.gave_up == 2);
}

BOOST_AUTO_TEST_CASE(a_circle_through_a_pool_is_a_deadlock) {
  hf::Pool crew{sim, "crew"};
  crew.add("Ann", {.skills = {"weld"}});
  crew.add("Bob");
  hf::Resource crane{sim, "crane", 1};
  at(0, "P", [&] {
    const auto welder = crew.acquire({.skills = {"weld"}});
    hf::hold(1);
    crane.use(1);
  });
  at(0, "Q", [&] {
    const auto held = crane.acquire();
    crew.use(1, {.skills = {"weld"}});
  });
  BOOST_CHECK_EQUAL(sim.run().deadlock,
                    "  P holds 1 of crew.Ann, and waits for 1 of crane (0 of 1 free; held by Q)\n"
                    "  Q holds 1 of crane, and waits for 1 of crew with weld (Ann is held by P)\n");
}

BOOST_AUTO_TEST_CASE(misuse_is_refused_with_its_mend) {
  using testing::refuses;
  hf::Pool crew{sim, "crew"};
  BOOST_CHECK(refuses([&] { (void)crew.try_acquire(); }, {"crew has no units"}));
  hf::Unit& ann = crew.add("Ann", {.skills = {"weld"}});
  crew.add("Bob", {.skills = {"paint"}});
  BOOST_CHECK(refuses([&] { crew.add("Ann"); }, {"already has a unit \"Ann\""}));
  BOOST_CHECK(refuses([&] { crew.add("Cy", {.skills = {"Bob"}}); }, {"\"Bob\" is the label"}));
  BOOST_CHECK(refuses([&] { crew.add("Cy", {.speed = 0}); }, {"crew.Cy", "speed of 0"}));
  BOOST_CHECK(refuses([&] { (void)crew.try_acquire({.skills = {"wled"}}); }, {"\"wled\"", "spelling"}));
  BOOST_CHECK(
      refuses([&] { (void)crew.try_acquire({.skills = {"weld", "paint"}}); }, {"all of paint, weld"}));
  BOOST_CHECK(refuses([&] { crew["weld"]; }, {"no unit \"weld\""}));
  BOOST_CHECK(refuses([&] { crew.unit(3); }, {"no unit 3 among 2"}));
  BOOST_CHECK(refuses([&] { ann.set_capacity(2); }, {"one unit of a pool", "0 or 1"}));
  BOOST_CHECK(refuses([&] { (void)ann.try_acquire(2); }, {"one unit of a pool"}));
  BOOST_CHECK(crew.size() == 2 && crew.available() == 2);
}

BOOST_AUTO_TEST_SUITE_END()
