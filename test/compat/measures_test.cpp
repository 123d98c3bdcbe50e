#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(measures, released::Model)

BOOST_AUTO_TEST_CASE(a_model_keeps_its_own) {
  hf::Simulation& model = sim;
  model.keep_histograms(true);
  hf::Count served{model, "served"};
  hf::Tally stay{model, "stay", hf::Dimension::time};
  hf::TimeWeighted present{model, "present", 1, hf::Dimension::count};
  served.add();
  served.add(2);
  for (const double time : {2, 4, 9}) stay.add(time);
  model.schedule(hf::at(1), [&] { present.add(2); });
  model.schedule(hf::at(2), [&] { present.set(2); });
  model.run();
  BOOST_CHECK(served.value() == 3 && stay.count() == 3 && stay.mean() == 5 && stay.summary().sum() == 15);
  BOOST_CHECK(stay.histogram().quantile(0.5) == 4);
  BOOST_CHECK(present.value() == 2 && present.mean() == 2 && near(present.variance(), 1));
  BOOST_CHECK(present.min() == 1 && present.max() == 3);

  const hf::Figure figure = hf::figures(model).at(1);
  BOOST_CHECK(figure.name == "stay" && figure.value == 5 && figure.dimension == hf::Dimension::time);
  BOOST_CHECK(figure.basis == hf::Basis::observations && figure.weight == 3 &&
              figure.histogram->count() == 3);
}

BOOST_AUTO_TEST_CASE(the_librarys_figures_keep_their_names) {
  const hf::Resource resource{sim, "r", 1};
  const hf::Store<int> store{sim, "s"};
  const hf::Level level{sim, "l"};
  const hf::Rendezvous<> rendezvous{sim, "v"};
  const hf::Signal signal{sim, "g"};
  for (const hf::Figure& figure : hf::figures(sim)) log += ' ' + figure.name + ' ';
  for (const char* queue : {"r.", "s.get_", "s.put_", "l.get_", "l.put_", "v.", "v.coopt_", "g."}) {
    for (const char* suffix :
         {"wait", "queue_length", "longest_queue", "entries", "zero_waits", "gave_up", "waiting"}) {
      BOOST_CHECK(mentions(log, {fmt::format(" {}{} ", queue, suffix)}));
    }
  }
  BOOST_CHECK(mentions(
      log, {" r.utilization ", " r.balked ", " r.preempted ", " r.in_use ", " s.stock ", " s.highest_stock ",
            " s.stay ", " s.in_stock ", " l.stock ", " l.highest_stock ", " l.in_stock "}));
}

class Till : public hf::Measured {
 public:
  explicit Till(hf::Simulation& sim) : Measured{sim, "till"} {}

  void take(double euros) {
    sum_ += euros;
    note_change();
  }
  double sum() const {
    note_read();
    return sum_;
  }
  void report(hf::FigureWriter& writer) const override {
    writer.mean("sale", sum_ / 2, hf::Dimension::number, 2);
    writer.time_mean("open", 1, hf::Dimension::fraction, simulation().now());
    writer.total("sales", 2);
    writer.extreme("largest", std::nullopt, hf::Dimension::number);
    writer.present("", sum_, hf::Dimension::number);
  }
  hf::Load load() const override { return {.value = sum_, .capacity = 100, .queue = 0}; }

 private:
  double sum_ = 0;
};

BOOST_AUTO_TEST_CASE(a_class_reports_figures_of_its_own) {
  Till till{sim};
  sim.spawn("owner", [&] {
    hf::wait_until(hf::tracked, [&] { return till.sum() > 0; });
    say("glad");
  });
  sim.schedule(hf::at(3), [&] { till.take(8); });
  sim.run();
  BOOST_CHECK(log == "glad@3" && till.load().value == 8);

  std::vector<hf::Figure> figures;
  hf::figures(sim, figures);
  BOOST_REQUIRE_EQUAL(figures.size(), 5U);
  BOOST_CHECK(figures[0].name == "till.sale" && figures[0].value == 4);
  BOOST_CHECK(figures[1].basis == hf::Basis::time && figures[1].weight == 3);
  BOOST_CHECK(figures[2].basis == hf::Basis::total && figures[2].dimension == hf::Dimension::count);
  BOOST_CHECK(figures[3].basis == hf::Basis::extreme && !figures[3].value);
  BOOST_CHECK(figures[4].basis == hf::Basis::present && figures[4].name == "till");
}

BOOST_AUTO_TEST_SUITE_END()
