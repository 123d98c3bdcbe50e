#include "common.hpp"

BOOST_FIXTURE_TEST_SUITE(processes, released::Model)

class Walker : public hf::Process {
 public:
  explicit Walker(double pace = 1) : pace_{pace} {}

  Numbers times;

 private:
  void body() override {
    hold(pace_);
    times.push_back(now());
    hold_until(10);
    if (!passivate(hf::within(1))) times.push_back(now());
    passivate();
    wait_until([&] { return simulation().now() >= 12; });
    if (!wait_until(hf::tracked, [] { return false; }, hf::within(1))) times.push_back(now());
    BOOST_CHECK(current() == this);
  }

  double pace_;
};

BOOST_AUTO_TEST_CASE(a_class_goes_through_every_status) {
  const hf::ProcessOptions options{.name = "Ada", .priority = 2, .stack_size = 1 << 18};
  const hf::Ref<Walker> ada = sim.create<Walker>(options, 3.0);
  const hf::Process& process = *ada;
  BOOST_CHECK(process.status() == hf::Status::passive && process.idle() && !process.event_time());
  BOOST_CHECK(process.name() == "Ada" && process.id() == 1 && process.number() == 0 &&
              process.priority() == 2);
  hf::activate(ada);
  BOOST_CHECK(process.status() == hf::Status::ready);
  sim.run_until(1);
  BOOST_CHECK(process.status() == hf::Status::scheduled && process.event_time() == 3);
  sim.run();
  hf::activate(process, hf::at(12));
  sim.run_through(12);
  BOOST_CHECK(process.status() == hf::Status::blocked && &process.simulation() == &sim);
  sim.run();
  BOOST_CHECK(process.status() == hf::Status::terminated && process.terminated());
  BOOST_CHECK((ada->times == Numbers{3, 11, 13}));

  const auto other = sim.spawn("other", [] { BOOST_CHECK(hf::current()->status() == hf::Status::running); });
  const auto first = sim.spawn<Walker>({.name = "first"});
  first->set_priority(hf::top_priority);
  BOOST_CHECK(first->next_process() == other);
  hf::kill(first);
  BOOST_CHECK_EQUAL(sim.step().time, 13);
}

BOOST_AUTO_TEST_CASE(handles_convert_and_compare) {
  const hf::Ref<> any = sim.spawn<Walker>();
  const hf::Ref<Walker> walker = any.as<Walker>();
  const hf::Ref<Walker> none = nullptr;
  BOOST_CHECK(walker && walker == any && any == walker.get() && walker->name() == "Walker 1");
  BOOST_CHECK(!none && !hf::Ref<>{} && !sim.create("lambda", [] {}).as<Walker>());
}

BOOST_AUTO_TEST_CASE(clauses_place_processes) {
  const auto make = [&](const char* name) { return sim.create({.name = name}, saying(name)); };
  const hf::Ref<> a = make("a");
  const hf::Ref<> dropped = make("dropped");
  const hf::Ref<> moved = make("moved");
  const hf::Prior ahead = hf::prior;
  const hf::When at_two = hf::at(2);
  hf::activate(a, at_two);
  hf::activate(make("b"), hf::delay(2));
  hf::activate(make("c"), hf::at(2, ahead));
  hf::activate(make("d"), hf::delay(2, hf::prior));
  hf::activate(make("e"), hf::before(a));
  hf::activate(make("f"), hf::after(a.get()));
  hf::activate(dropped, hf::at(1));
  hf::cancel(dropped);
  hf::reactivate(moved, hf::at(5));
  hf::reactivate(moved);
  sim.run();
  BOOST_CHECK_EQUAL(log, "moved@0 d@2 c@2 e@2 a@2 f@2 b@2");
}

BOOST_AUTO_TEST_CASE(lambdas_suspend_and_are_interrupted) {
  const hf::Ref<> worker = sim.spawn("worker", [&] {
    hf::hold_until(1);
    try {
      hf::hold(9);
    } catch (const hf::Interrupted& interrupt) {
      say(interrupt.cause());
      BOOST_CHECK(interrupt.time_left() == 6 && interrupt.by()->name() == "boss");
      BOOST_CHECK(mentions(interrupt.what(), {"worker", "lunch"}));
    }
    BOOST_CHECK_THROW(hf::passivate(), hf::Interrupted);
    if (!hf::passivate(hf::within(2))) say("rested");
  });
  sim.spawn({.name = "boss", .priority = 1}, [&] {
    const hf::Within deadline = hf::within(4);
    BOOST_CHECK(!hf::join(worker, deadline) && hf::now() == deadline.duration);
    hf::interrupt(worker, "lunch");
    hf::interrupt(worker);
    hf::join(worker);
    say("joined");
  });
  sim.run();
  BOOST_CHECK_EQUAL(log, "lunch@4 rested@6 joined@6");
}

BOOST_AUTO_TEST_CASE(a_list_keeps_its_order) {
  hf::List<Walker> line{"line"};
  const auto make = [&](const char* name) { return sim.create<Walker>({.name = name}); };
  const auto c = make("c");
  line.push_back(c);
  line.push_front(make("a"));
  line.insert_before(c, make("b"));
  line.insert_after(c, make("d"));
  for (const Walker& walker : line) log += walker.name();
  BOOST_CHECK(log == "abcd" && line.name() == "line" && line.size() == 4);
  BOOST_CHECK(line.next(c) == line.last() && line.previous(line.previous(c)) == line.first());
  const hf::List<Walker>::Iterator start = line.begin();
  BOOST_CHECK(start != line.end() && &*start == line.pop_front().get());
  BOOST_CHECK(line.remove(line.first()) && line.contains(c));
  static_cast<hf::Process&>(*c).leave_list();
  BOOST_CHECK(!line.contains(c) && !line.empty());
  line.clear();
  BOOST_CHECK(line.empty());
}

BOOST_AUTO_TEST_CASE(processes_wait_in_a_list) {
  hf::List<> bench;
  sim.spawn("sitter", [&] {
    if (!hf::wait(bench, hf::within(1))) say("bored");
    hf::wait(bench);
    say("called");
  });
  sim.schedule(hf::at(3), [&] { hf::activate(bench.pop_front()); });
  sim.run();
  BOOST_CHECK_EQUAL(log, "bored@1 called@3");
}

BOOST_AUTO_TEST_CASE(events_are_ranked_and_canceled) {
  hf::Event alarm;
  BOOST_CHECK(!alarm.pending());
  alarm = sim.schedule(hf::delay(2), saying("alarm"));
  sim.schedule(hf::at(1), saying("low"));
  sim.schedule(hf::EventOptions{.name = "bell", .priority = 1}, hf::at(1), saying("high"));
  BOOST_CHECK(alarm.pending() && alarm.time() == 2 && alarm.cancel());
  sim.run();
  BOOST_CHECK_EQUAL(log, "high@1 low@1");
}

BOOST_AUTO_TEST_SUITE_END()
