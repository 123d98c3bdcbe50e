#include <holdfast/processes.hpp>
#include <vector>

#include "../support/check.hpp"

BOOST_AUTO_TEST_SUITE(servers)

namespace hf = holdfast;
using testing::refuses;
using Times = std::vector<double>;

struct Visitor : hf::Customer {
  using Customer::Customer;
  void body() override {
    try {
      verdict = visit();
    } catch (const hf::Interrupted&) {
      verdict.reset();
    }
    left = now();
  }

  std::optional<hf::Verdict> verdict;
  double left = -1;
};

struct SlowTidyServer : hf::Server {
  void serve(hf::Customer& customer) override { hold(2 * customer.service_time()); }
  void after_service() override { hold(1); }
};

BOOST_AUTO_TEST_CASE(one_server_serves_in_order_of_arrival) {
  hf::Simulation sim;
  hf::ServerPool desk{sim, "desk", 1};
  std::vector<hf::Ref<Visitor>> visitors;
  hf::spawn_replay(
      sim, "door", std::vector<hf::Arrival>{{1, 1}, {2, 2}, {2.5, 2}, {3, 1}, {6, 2}},
      [&](const hf::Arrival& row) { visitors.push_back(sim.spawn<Visitor>(desk, row.service)); });
  sim.run();
  Times departures;
  for (const auto& visitor : visitors) departures.push_back(visitor->left);
  BOOST_CHECK(departures == (Times{2, 4, 6, 7, 9}));
  BOOST_CHECK_EQUAL(desk.servers().front()->served(), 5U);
  BOOST_CHECK(desk.servers().front()->idle());
}

// An offered load of 2 on 3 servers: Erlang's C is 4/9, and so is the mean wait.
BOOST_AUTO_TEST_CASE(three_servers_agree_with_erlang_c) {
  hf::Simulation sim{2};
  hf::ServerPool desks{sim, "desks", 3};
  hf::Stream work{sim, "work"};
  hf::spawn_arrivals(sim, "door", hf::Distribution::exponential(hf::rate(2)), {.limit = 400'000},
                     [&] { sim.spawn<hf::Customer>(desks, work.exponential(hf::mean(1))); });
  sim.run();
  const auto queue = desks.resource().queue();
  BOOST_CHECK_CLOSE(1 - static_cast<double>(queue.zero_waits) / 400'000, 4.0 / 9, 2);
  BOOST_CHECK_CLOSE(queue.mean_wait.value(), 4.0 / 9, 5);
  BOOST_CHECK_CLOSE(desks.time_in_system().mean().value(), 13.0 / 9, 2);
  BOOST_CHECK_CLOSE(desks.resource().utilization().value(), 2.0 / 3, 1);
}

BOOST_AUTO_TEST_CASE(a_server_has_its_own_story_and_the_customer_leaves_before_it_tidies_up) {
  hf::Simulation sim;
  hf::ServerPool desk{sim, "desk", 0};
  const auto first = sim.spawn<Visitor>(desk, 2);
  const auto second = sim.spawn<Visitor>(desk, 1);
  sim.schedule(hf::at(10), [&] { desk.add<SlowTidyServer>(); });
  sim.run();
  BOOST_CHECK_EQUAL(first->left, 14);
  BOOST_CHECK_EQUAL(second->left, 17);
  BOOST_CHECK_EQUAL(sim.now(), 18);
}

BOOST_AUTO_TEST_CASE(customers_balk_give_up_and_go_by_priority) {
  hf::Simulation sim;
  hf::ServerPool desk{sim, "desk", 1, 2};
  sim.spawn<Visitor>(desk, 5);
  const auto hasty = sim.spawn<Visitor>(desk, 1, 3);
  const auto patient = sim.spawn<Visitor>(desk, 1);
  const auto too_many = sim.spawn<Visitor>(desk, 1);
  sim.run_until(4);
  const auto urgent = sim.spawn<Visitor>({.priority = 1}, desk, 0);
  sim.run();
  BOOST_CHECK(too_many->verdict == hf::Verdict::balked && too_many->left == 0);
  BOOST_CHECK(hasty->verdict == hf::Verdict::expired && hasty->left == 3);
  BOOST_CHECK(urgent->verdict == hf::Verdict::granted && urgent->left == 5);
  BOOST_CHECK(patient->verdict == hf::Verdict::granted && patient->left == 6);
}

BOOST_AUTO_TEST_CASE(a_customer_that_is_called_away_or_killed_leaves_the_pool_sound) {
  hf::Simulation sim;
  hf::ServerPool desk{sim, "desk", 1};
  const auto called = sim.spawn<Visitor>(desk, 5);
  const auto killed_waiting = sim.spawn<Visitor>(desk, 5);
  const auto killed_in_service = sim.spawn<Visitor>(desk, 5);
  const auto last = sim.spawn<Visitor>(desk, 5);
  sim.schedule(hf::at(1), [&] { hf::interrupt(called); });
  sim.schedule(hf::at(2), [&] { hf::kill(killed_waiting); });
  sim.schedule(hf::at(6), [&] { hf::kill(killed_in_service); });
  sim.run();
  BOOST_CHECK(!called->verdict && called->left == 1);
  BOOST_CHECK_EQUAL(last->left, 15);
  BOOST_CHECK_EQUAL(desk.resource().in_use(), 0);
}

BOOST_AUTO_TEST_CASE(a_killed_server_is_an_error_and_not_an_endless_wait) {
  hf::Simulation sim;
  hf::ServerPool desk{sim, "desk", 1};
  sim.spawn<hf::Customer>(desk, 5);
  sim.schedule(hf::at(1), [&] { hf::kill(desk.servers().front()); });
  BOOST_CHECK(refuses([&] { sim.run(); }, {"Customer 1", "Server 1 ended"}));
}

BOOST_AUTO_TEST_SUITE_END()
