#include <functional>
#include <memory>
#include <stdexcept>

#include "scene.hpp"

BOOST_FIXTURE_TEST_SUITE(stories, testing::Scene)

using testing::AtExit;

BOOST_AUTO_TEST_CASE(a_class_has_a_story_in_place_of_its_body) {
  struct Person : hf::Process {
    Person(testing::Scene& where, double how_long) : scene{where}, sleep{how_long} {}
    hf::Story story() {
      co_await hf::rest(sleep);
      hold(1);
      scene.say(name());
    }
    testing::Scene& scene;
    double sleep;
  };
  const hf::Ref<Person> first = sim.spawn<Person>(*this, 5);
  sim.spawn<Person>(*this, 2);
  sim.run();
  BOOST_CHECK_EQUAL(log, "Person 2@3 Person 1@6");
  BOOST_CHECK(first->terminated());
}

BOOST_AUTO_TEST_CASE(resting_stories_share_one_stack_and_a_blocked_one_keeps_its_own) {
  const auto top = [] { return __builtin_frame_address(0); };
  void* (*volatile const find_top)() = top;
  std::vector<void*> tops;
  for (int i = 1; i <= 4; ++i) {
    sim.spawn("story", [&, i]() -> hf::Story {
      co_await hf::rest(i);
      tops.push_back(find_top());
      if (i == 3) hf::hold(5);
      co_await hf::rest();
    });
  }
  sim.run();
  BOOST_CHECK(tops[0] == tops[1] && tops[1] == tops[2] && tops[2] != tops[3]);
}

BOOST_AUTO_TEST_CASE(a_story_gets_the_size_of_stack_that_it_asked_for) {
  sim.spawn("small", []() -> hf::Story { co_await hf::rest(1); });
  sim.spawn("restless", []() -> hf::Story {
    for (int i = 0; i < 3; ++i) co_await hf::rest(0.9);
  });
  void (*volatile const go_deep)() = [] {
    volatile char room[400'000];
    room[0] = 1;
    room[sizeof room - 1] = room[0];
  };
  sim.spawn({.stack_size = 1 << 20}, [&]() -> hf::Story {
    co_await hf::rest(2);
    go_deep();
    say("deep");
  });
  sim.run();
  BOOST_CHECK_EQUAL(log, "deep@2");
}

BOOST_AUTO_TEST_CASE(captures_outlive_the_locals_and_go_at_the_end) {
  auto word = std::make_shared<std::string>("kept");
  const std::weak_ptr<std::string> watch = word;
  const auto story = sim.spawn("story", [this, word = std::move(word)]() -> hf::Story {
    const AtExit last{[this, &word] { say(*word); }};
    const auto is_late = [this, word] { return sim.now() >= 1; };
    co_await hf::rest(1);
    co_await hf::rest(is_late);
  });
  sim.run();
  BOOST_CHECK_EQUAL(log, "kept@1");
  BOOST_CHECK(watch.expired());
}

BOOST_AUTO_TEST_CASE(a_predicate_written_within_the_await_lasts_through_the_rest) {
  hf::State<int> level{sim, 0};
  sim.spawn("story", [&]() -> hf::Story {
    const int wanted = level.get() + 2;
    co_await hf::rest(hf::tracked, hf::described("two", [&level, wanted] { return level.get() == wanted; }));
    say("two");
    const bool met = co_await hf::rest([&] { return level.get() == 9; }, hf::within(4));
    say(met ? "nine" : "expired");
  });
  play([&] {
    BOOST_CHECK_EQUAL(sim.current_chain().at(1).waits_for, "two");
    hf::hold(3);
    level.set(2);
  });
  BOOST_CHECK_EQUAL(log, "two@3 expired@7");
}

BOOST_AUTO_TEST_CASE(a_kill_and_the_teardown_destroy_its_locals_as_the_story_itself) {
  hf::Resource bed{sim, "bed", 3};
  const auto patient = [&]() -> hf::Story {
    const AtExit last{[this] { say(hf::current()->name()); }};
    const auto claim = bed.acquire();
    co_await hf::rest();
    say("woken");
  };
  const auto first = sim.spawn("a", patient);
  sim.spawn("b", patient);
  sim.spawn("c", patient);
  play([&] {
    hf::hold(1);
    hf::kill(first);
    say("killer");
  });
  BOOST_CHECK_EQUAL(bed.in_use(), 2);
  sim.shutdown();
  BOOST_CHECK_EQUAL(log, "a@1 killer@1 c@1 b@1");
  BOOST_CHECK_EQUAL(bed.in_use(), 0);
}

BOOST_AUTO_TEST_CASE(one_that_swallows_its_kill_ends_at_its_next_rest) {
  const auto victim = sim.spawn("victim", [&]() -> hf::Story {
    const AtExit last{saying("gone")};
    try {
      hf::hold(5);
    } catch (...) {
      say("caught");
    }
    co_await hf::rest(1);
    say("alive");
  });
  play([&] { hf::kill(victim); });
  BOOST_CHECK_EQUAL(log, "caught@0 gone@0");
  BOOST_CHECK_EQUAL(sim.now(), 0);
}

BOOST_AUTO_TEST_CASE(a_claim_moved_into_its_locals_is_its_own) {
  hf::Resource bed{sim, "bed", 1};
  hf::Claim* inbox = nullptr;
  const auto taker = sim.spawn("taker", [&]() -> hf::Story {
    hf::Claim claim;
    inbox = &claim;
    const hf::Wakeup wakeup = co_await hf::rest(10, hf::or_interrupt);
    say(wakeup.preempted() ? "preempted" : "rested");
  });
  sim.spawn("giver", [&] { *inbox = bed.acquire(); });
  sim.spawn({.priority = 1}, [&]() -> hf::Story {
    co_await hf::rest(hf::at(2));
    say(std::to_string(bed.in_use()));
    bed.use({.duration = 1, .preempt = true});
  });
  sim.run();
  BOOST_CHECK_EQUAL(log, "1@2 preempted@2");
  BOOST_CHECK(sim.warnings().empty());
}

BOOST_AUTO_TEST_CASE(what_it_throws_goes_to_the_caller_of_run) {
  sim.spawn("story", []() -> hf::Story {
    co_await hf::rest(2);
    throw std::runtime_error{"oops"};
  });
  BOOST_CHECK(run_fails<std::runtime_error>({"oops"}));
  BOOST_CHECK_EQUAL(sim.failure()->name, "story");
  sim.spawn("early", []() -> hf::Story { co_await hf::rest(-1); });
  BOOST_CHECK(run_fails({"early at time 2", "rest(-1) is negative"}));
  sim.spawn("odd", []() -> hf::Story { co_await hf::rest(hf::at(3, hf::prior)); });
  BOOST_CHECK(run_fails({"hf::at(time)"}));
  BOOST_CHECK_EQUAL(sim.live_count(), 0U);
}

BOOST_AUTO_TEST_CASE(a_dropped_story_and_a_foreign_await_are_errors) {
  const std::function<void()> hidden = []() -> hf::Story { co_await hf::rest(1); };
  sim.spawn("hidden", hidden);
  BOOST_CHECK(run_fails({"hidden", "never run"}));
  sim.spawn("foreign", []() -> hf::Story { co_await std::suspend_always{}; });
  BOOST_CHECK(run_fails({"foreign", "nothing but hf::rest"}));
}

BOOST_AUTO_TEST_CASE(an_observer_sees_what_it_would_of_any_process) {
  struct Diary : hf::Observer {
    void observe(const hf::Happening& seen) override {
      text += fmt::format("{} {} {} {}\n", static_cast<int>(seen.action), seen.time, seen.until.value_or(-1),
                          seen.text);
    }
    std::string text;
  };
  const auto diary_of = [](auto body) {
    Diary diary;
    hf::Simulation own;
    own.attach(diary);
    const auto process = own.spawn("process", body);
    own.schedule(hf::at(9), [&] { hf::kill(process); });
    own.run();
    own.detach(diary);
    return diary.text;
  };
  const auto no = [] { return false; };
  const std::string plain = diary_of([&] {
    hf::hold(1);
    hf::passivate(hf::within(1));
    hf::wait_until(no, hf::within(1));
    hf::hold_until(20);
  });
  const std::string told = diary_of([&]() -> hf::Story {
    co_await hf::rest(1);
    co_await hf::rest(hf::within(1));
    co_await hf::rest(no, hf::within(1));
    co_await hf::rest(hf::at(20));
  });
  BOOST_CHECK_EQUAL(told, plain);
}

// Guards by mprotect would allow only 32,000 stacks.
BOOST_AUTO_TEST_CASE(more_rest_at_once_than_there_could_be_stacks) {
  sim.set_stack_guard(hf::StackGuard::mprotect);
  constexpr int count = 40'000;
  int in_order = 0;
  for (int i = 0; i < count; ++i) {
    sim.spawn("story", [&in_order, place = i * 7919 % count]() -> hf::Story {
      co_await hf::rest(1 + place);
      if (place == in_order) ++in_order;
    });
  }
  sim.run();
  BOOST_CHECK_EQUAL(in_order, count);
}

BOOST_AUTO_TEST_SUITE_END()
