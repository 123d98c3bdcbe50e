// Runs that others have published, with their generators plugged in. The GPSS/H listings are those of Student
// GPSS/H 2.01 in the repository ucoruh/gpssh-system-simulation; the others are from Law and Kelton,
// "Simulation Modeling and Analysis".

#include <fmt/format.h>

#include <algorithm>

#include "../support/historic.hpp"
#include "stage.hpp"

BOOST_FIXTURE_TEST_SUITE(published, testing::Stage)

std::string digits(double value, int decimals) { return fmt::format("{:.{}f}", value, decimals); }

/// GENERATE and TERMINATE: each arrival first schedules the next, and the run stops at the last departure.
struct GpssModel {
  double draw(double mean, double spread) { return stream.uniform(mean - spread, mean + spread); }

  void generate(double mean, double spread) {
    const auto transaction = sim.create("transaction", [=, this] {
      generate(mean, spread);
      path();
      if (--to_go == 0) sim.stop();
    });
    hf::activate(transaction, hf::delay(draw(mean, spread)));
  }

  void serve(hf::Resource& resource, double mean, double spread) {
    const auto claim = resource.acquire();
    hf::hold(draw(mean, spread));
  }

  hf::Simulation& sim;
  int to_go;
  testing::Body path = {};
  testing::GpssRandom generator = {};
  hf::Stream stream{generator};
};

BOOST_AUTO_TEST_CASE(the_gpss_barber_shop) {
  hf::Resource barber{sim, "barber", 1};
  GpssModel model{.sim = sim, .to_go = 100};
  model.path = [&] {
    hf::hold(0.5);
    model.serve(barber, 15, 3);
  };
  model.generate(18, 6);
  sim.run();
  BOOST_CHECK_EQUAL(digits(sim.now(), 4), "1780.6667");
  BOOST_CHECK_EQUAL(digits(*barber.utilization(), 3), "0.851");
}

BOOST_AUTO_TEST_CASE(the_gpss_bank) {
  hf::Resource a{sim, "A", 1};
  hf::Resource b{sim, "B", 2};
  hf::Resource c{sim, "C", 3};
  GpssModel model{.sim = sim, .to_go = 50};
  model.path = [&] {
    model.serve(a, 5, 3);
    model.serve(b, 5, 1);
    model.serve(c, 10, 4);
  };
  model.generate(4, 1);
  sim.run();
  const auto row = [](const hf::Resource& resource) {
    const auto queue = resource.queue();
    return fmt::format("{} {:.3f} {} {} {:.3f} {}", queue.entries, *resource.utilization(), queue.requests,
                       queue.zero_waits, *queue.mean_length, queue.longest);
  };
  BOOST_CHECK_EQUAL(digits(sim.now(), 4), "279.4492");
  BOOST_CHECK_EQUAL(row(a), "53 0.987 69 1 8.137 16");
  BOOST_CHECK_EQUAL(row(b), "52 0.460 52 51 0.002 1");
  BOOST_CHECK_EQUAL(row(c), "52 0.607 52 50 0.013 1");
}

BOOST_AUTO_TEST_CASE(law_and_keltons_single_server) {
  testing::LawKeltonRandom generator;
  hf::Stream stream{generator};
  hf::Resource server{sim, "server", 1};
  const auto customer = [&] {
    const auto claim = server.acquire();
    if (server.queue().entries == 1000) sim.stop();
    hf::hold(stream.exponential(hf::mean(0.5)));
  };
  sim.spawn("door", [&] {
    hf::hold(stream.exponential(hf::mean(1)));
    for (;;) {
      sim.spawn("customer", customer);
      hf::hold(stream.exponential(hf::mean(1)));
    }
  });
  sim.run();
  BOOST_CHECK_EQUAL(digits(*server.queue().mean_wait, 3), "0.430");
  BOOST_CHECK_EQUAL(digits(*server.queue().mean_length, 3), "0.418");
  BOOST_CHECK_EQUAL(digits(*server.utilization(), 3), "0.460");
  BOOST_CHECK_EQUAL(digits(sim.now(), 3), "1027.915");
}

double monthly_cost(hf::Stream& stream, int reorder_point, int order_up_to) {
  constexpr int months = 120;
  hf::Simulation sim;
  int stock = 60;
  hf::TimeWeighted on_hand{sim, "on_hand", 60};
  hf::TimeWeighted backlog{sim, "backlog"};
  hf::Count ordering{sim, "ordering"};
  const auto change_stock = [&](int by) {
    stock += by;
    on_hand.set(std::max(stock, 0));
    backlog.set(std::max(-stock, 0));
  };
  sim.spawn("demand", [&] {
    for (;;) {
      hf::hold(stream.exponential(hf::mean(0.1)));
      change_stock(-1 - static_cast<int>(stream.discrete({0.167, 0.333, 0.333, 0.167})));
    }
  });
  sim.spawn("review", [&] {
    for (;; hf::hold(1)) {
      if (stock >= reorder_point) continue;
      const int amount = order_up_to - stock;
      ordering.add(32 + 3 * amount);
      sim.schedule(hf::delay(stream.uniform(0.5, 1)), [&, amount] { change_stock(amount); });
    }
  });
  sim.run_until(months);
  return static_cast<double>(ordering.value()) / months + *on_hand.mean() + 5 * *backlog.mean();
}

BOOST_AUTO_TEST_CASE(law_and_keltons_inventory) {
  testing::LawKeltonRandom generator;
  hf::Stream stream{generator};
  std::string costs;
  for (const int reorder_point : {20, 40, 60}) {
    for (int order_up_to = reorder_point + 20; order_up_to <= 100; order_up_to += 20) {
      costs += digits(monthly_cost(stream, reorder_point, order_up_to), 2) + ' ';
    }
  }
  BOOST_CHECK_EQUAL(costs, "126.61 122.74 123.86 125.32 126.37 125.46 132.34 150.02 143.20 ");
}

BOOST_AUTO_TEST_SUITE_END()
