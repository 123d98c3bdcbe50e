#include <deque>

#include "matrix.hpp"

namespace testing::matrix {
namespace {

void check_queue(const hf::QueueStatistics& queue) {
  BOOST_CHECK_EQUAL(queue.waiting, 0U);
  BOOST_CHECK_EQUAL(queue.requests, queue.entries + queue.gave_up);
}

/// The kernel's calls, which queue at no component.
struct KernelCall : Call {
  enum class Verb { hold, passivate, wait_in_list, wait_until, tracked_wait, join };

  KernelCall(Stage& stage, Verb which) : verb{which}, open{stage.sim, false} {
    has_object = false;
    has_deadline = verb != Verb::hold;
    wakes_all = verb != Verb::passivate && verb != Verb::wait_in_list;
    if (verb == Verb::join) child = stage.sim.create("child", [] {});
  }

  bool wait(hf::Within deadline) override {
    const auto is_open = [this] { return open.get(); };
    switch (verb) {
      case Verb::hold:
        return hf::hold_until(grant_time), true;
      case Verb::passivate:
        sleepers.push_back(hf::current());
        return hf::passivate(deadline);
      case Verb::wait_in_list:
        return hf::wait(list, deadline);
      case Verb::wait_until:
        return hf::wait_until(is_open, deadline);
      case Verb::tracked_wait:
        return hf::wait_until(hf::tracked, is_open, deadline);
      default:
        return hf::join(child, deadline);
    }
  }

  void grant() override {
    open.set(true);
    hf::kill(child);
    hf::activate(list.pop_front(), hf::delay(0));
    std::erase_if(sleepers,
                  [](const hf::Ref<>& process) { return process->status() != hf::Status::passive; });
    if (!sleepers.empty()) hf::activate(sleepers.front(), hf::delay(0));
  }

  void check_conserved(int) override { BOOST_CHECK(list.empty()); }

  Verb verb;
  hf::State<bool> open;
  hf::List<> list;
  std::vector<hf::Ref<>> sleepers;
  hf::Ref<> child;
};

/// Both units are taken at the start, and a grant frees one. A call keeps what it gets beyond the second
/// grant.
struct ResourceCall : Call {
  enum class Verb { acquire, use, all, any };

  ResourceCall(Stage& stage, Verb which, hf::Discipline order = hf::Discipline::fifo)
      : verb{which},
        keyed{order == hf::Discipline::by_key},
        first{stage.sim, "first", 2, {.discipline = order}},
        second{stage.sim, "second", 2} {
    in_order = order != hf::Discipline::lifo && order != hf::Discipline::random;
    for (int unit = 0; unit < 2; ++unit) taken.push_back(*first.try_acquire());
    if (verb == Verb::any) for_good = *second.try_acquire(2);
  }

  bool wait(hf::Within deadline) override {
    if (verb == Verb::use) return first.use(50, deadline) == hf::Verdict::granted;
    if (verb == Verb::all) return keep(hf::acquire_all({second, first}, deadline), pairs);
    if (verb == Verb::any) return keep(hf::acquire_any({second, first}, deadline), claims);
    return keep(first.acquire({.key = keyed ? std::optional{hf::now()} : std::nullopt}, deadline), claims);
  }

  template <class Got>
  static bool keep(hf::Attempt<Got> attempt, std::deque<Got>& place) {
    if (!attempt) return false;
    place.push_back(std::move(*attempt));
    place.back().hand_to(nullptr);
    return true;
  }

  void grant() override { taken.pop_back(); }

  void check_conserved(int successes) override {
    const int kept = verb == Verb::use ? 0 : successes;
    BOOST_CHECK_EQUAL(first.in_use(), kept);
    BOOST_CHECK_EQUAL(first.available(), 2 - kept);
    BOOST_CHECK_EQUAL(second.in_use(), verb == Verb::all ? kept : verb == Verb::any ? 2 : 0);
    BOOST_CHECK_EQUAL(second.queue_length(), 0U);
    check_queue(first.queue());
  }

  Verb verb;
  bool keyed;
  std::deque<hf::Claim> taken;
  std::deque<hf::Claim> claims;
  std::deque<hf::Claims> pairs;
  hf::Claim for_good;
  hf::Resource first;  // last, so that they go before their claims, and grant nothing as they go
  hf::Resource second;
};

/// Likewise at a pool, where a third unit is free but lacks the skill.
struct PoolCall : Call {
  PoolCall(Stage& stage, bool as_job) : uses{as_job}, crew{stage.sim, "crew"} {
    for (const char* label : {"Ann", "Bob"}) {
      crew.add(label, {.skills = {"weld"}});
      taken.push_back(*crew.try_acquire());
    }
    crew.add("Cy");
  }

  bool wait(hf::Within deadline) override {
    const hf::UnitDemand welder{.skills = {"weld"}};
    if (uses) return crew.use(50, welder, deadline) == hf::Verdict::granted;
    return ResourceCall::keep(crew.acquire(welder, deadline), claims);
  }
  void grant() override { taken.pop_back(); }
  void check_conserved(int successes) override {
    BOOST_CHECK_EQUAL(crew.in_use(), uses ? 0 : successes);
    BOOST_CHECK_EQUAL(crew.available(), 3 - crew.in_use());
    check_queue(crew.queue());
  }

  bool uses;
  std::deque<hf::Claim> taken;
  std::deque<hf::Claim> claims;
  hf::Pool crew;
};

/// A stop that waits for the job in hand. Both units are taken at the start, and a grant frees one.
struct StopCall : Call {
  explicit StopCall(Stage& stage) : machines{stage.sim, "machines", 2} {
    has_deadline = false;
    for (int unit = 0; unit < 2; ++unit) taken.push_back(*machines.try_acquire());
  }

  bool wait(hf::Within) override { return machines.take_down(1, hf::Excess::wait), true; }
  void grant() override { taken.pop_back(); }
  void check_conserved(int successes) override {
    BOOST_CHECK_EQUAL(machines.down(), successes);
    BOOST_CHECK_EQUAL(machines.available(), 2 - successes);
  }

  std::deque<hf::Claim> taken;
  hf::Resource machines;
};

struct StoreCall : Call {
  enum class Verb { put, get, filtered_get };
  using Item = std::unique_ptr<int>;

  StoreCall(Stage& stage, Verb which) : verb{which}, store{stage.sim, "store", 3} {
    const int stock = verb == Verb::put ? 3 : verb == Verb::filtered_get ? 1 : 0;
    for (int i = 0; i < stock; ++i) store.put(std::make_unique<int>(0));
  }

  bool wait(hf::Within deadline) override {
    if (verb == Verb::put) {
      Item item = std::make_unique<int>(1);
      const bool done = store.put(std::move(item), deadline);
      BOOST_CHECK_EQUAL(item == nullptr, done);  // NOLINT(bugprone-use-after-move): only if it went in
      return done;
    }
    const auto is_wanted = [](const Item& item) { return *item == 1; };
    const auto item = verb == Verb::get ? store.get(deadline) : store.get(is_wanted, deadline);
    BOOST_CHECK(!item || is_wanted(*item));
    return item.has_value();
  }

  void grant() override { verb == Verb::put ? void(store.get()) : store.put(std::make_unique<int>(1)); }

  void check_conserved(int successes) override {
    const int expected = verb == Verb::put ? 1 + successes : (verb == Verb::get ? 2 : 3) - successes;
    BOOST_CHECK_EQUAL(static_cast<int>(store.size()), expected);
    check_queue(store.get_queue());
    check_queue(store.put_queue());
  }

  Verb verb;
  hf::Store<Item> store;
};

struct LevelCall : Call {
  LevelCall(Stage& stage, bool to_put)
      : puts{to_put}, tank{stage.sim, "tank", {.initial = puts ? 5.0 : 1.0, .capacity = 6}} {}

  bool wait(hf::Within deadline) override { return puts ? tank.put(2, deadline) : tank.get(2, deadline); }
  void grant() override { puts ? tank.get(2) : tank.put(2); }
  void check_conserved(int successes) override {
    BOOST_CHECK_EQUAL(tank.amount(), puts ? 1 + 2 * successes : 5 - 2 * successes);
    check_queue(tank.get_queue());
    check_queue(tank.put_queue());
  }

  bool puts;
  hf::Level tank;
};

struct SignalCall : Call {
  enum class Verb { wait, any, all };

  SignalCall(Stage& stage, Verb which) : verb{which}, bell{stage.sim, "bell"}, horn{stage.sim, "horn"} {
    wakes_all = true;
    grant_is_final = verb != Verb::any;
  }

  bool wait(hf::Within deadline) override {
    if (verb == Verb::wait) return bell.wait(deadline);
    return verb == Verb::all ? hf::wait_all({bell, horn}, deadline)
                             : hf::wait_any({horn, bell}, deadline) == 1U;
  }
  void grant() override {
    bell.fire();
    if (verb == Verb::all) horn.fire();
  }
  void check_conserved(int successes) override {
    BOOST_CHECK_EQUAL(static_cast<int>(bell.queue().entries), successes);
    BOOST_CHECK_EQUAL(horn.queue_length(), 0U);
    check_queue(bell.queue());
  }

  Verb verb;
  hf::Signal bell;
  hf::Signal horn;
};

/// The other side comes at each grant, and leaves if nobody is there.
struct RendezvousCall : Call {
  RendezvousCall(Stage& stage, bool as_leader) : leads{as_leader}, quay{stage.sim, "quay"} {
    grant_is_final = !leads;
  }

  bool meet(bool as_leader, hf::Within deadline) {
    if (!as_leader) return quay.wait(deadline);
    const auto partner = quay.coopt(deadline);
    return partner.has_value();
  }
  bool wait(hf::Within deadline) override { return meet(leads, deadline); }
  void grant() override { meet(!leads, hf::within(1)); }
  void check_conserved(int successes) override {
    BOOST_CHECK(quay.empty());
    BOOST_CHECK_EQUAL(quay.line().entries, quay.coopt_queue().entries);
    if (leads) BOOST_CHECK_EQUAL(static_cast<int>(quay.line().entries), successes);
    check_queue(quay.line());
    check_queue(quay.coopt_queue());
  }

  bool leads;
  hf::Rendezvous<> quay;
};

/// Each caller waits in a family of its own, and a grant completes the oldest that still has one waiting.
struct MeetingCall : Call {
  enum class Verb { gather, assemble, match };

  MeetingCall(Stage& stage, Verb which)
      : verb{which},
        gather{stage.sim, "gather", 2},
        assembly{stage.sim, "assembly", 2},
        match{stage.sim, "match"} {
    grant_is_final = true;
  }

  bool meet(hf::Match::Side side, std::uint64_t family, hf::Within deadline) {
    if (verb == Verb::gather) return gather.wait(family, deadline);
    if (verb == Verb::assemble) return assembly.arrive(family, deadline) != hf::Assembled::expired;
    return static_cast<bool>(match.wait(side, family, deadline));
  }
  bool wait(hf::Within deadline) override {
    callers.push_back(hf::current());
    return meet(hf::Match::Side::left, hf::current()->id(), deadline);
  }
  void grant() override {
    std::erase_if(callers, [](const hf::Ref<>& process) { return process->status() != hf::Status::blocked; });
    if (!callers.empty()) BOOST_CHECK(meet(hf::Match::Side::right, callers.front()->id(), hf::within(0)));
  }
  void check_conserved(int) override {
    for (const auto& queue : {gather.queue(), assembly.queue(), match.queue()}) check_queue(queue);
  }

  Verb verb;
  std::vector<hf::Ref<>> callers;
  hf::Gather gather;
  hf::Assembly assembly;
  hf::Match match;
};

template <class Type, class... Arguments>
Kind kind(std::string name, Arguments... arguments) {
  return {std::move(name), [=](Stage& stage) { return std::make_unique<Type>(stage, arguments...); }};
}

}  // namespace

std::vector<Kind> all_calls() {
  using hf::Discipline;
  const auto acquire = ResourceCall::Verb::acquire;
  return {
      kind<KernelCall>("hold", KernelCall::Verb::hold),
      kind<KernelCall>("passivate", KernelCall::Verb::passivate),
      kind<KernelCall>("wait in a list", KernelCall::Verb::wait_in_list),
      kind<KernelCall>("wait_until", KernelCall::Verb::wait_until),
      kind<KernelCall>("tracked wait_until", KernelCall::Verb::tracked_wait),
      kind<KernelCall>("join", KernelCall::Verb::join),
      kind<ResourceCall>("acquire, fifo", acquire, Discipline::fifo),
      kind<ResourceCall>("acquire, lifo", acquire, Discipline::lifo),
      kind<ResourceCall>("acquire, by key", acquire, Discipline::by_key),
      kind<ResourceCall>("acquire, random", acquire, Discipline::random),
      kind<ResourceCall>("acquire, first fit", acquire, Discipline::first_fit),
      kind<ResourceCall>("use", ResourceCall::Verb::use),
      kind<ResourceCall>("acquire_all", ResourceCall::Verb::all),
      kind<ResourceCall>("acquire_any", ResourceCall::Verb::any),
      kind<PoolCall>("pool acquire", false),
      kind<PoolCall>("pool use", true),
      kind<StopCall>("planned stop"),
      kind<StoreCall>("store put", StoreCall::Verb::put),
      kind<StoreCall>("store get", StoreCall::Verb::get),
      kind<StoreCall>("filtered get", StoreCall::Verb::filtered_get),
      kind<LevelCall>("level put", true),
      kind<LevelCall>("level get", false),
      kind<SignalCall>("signal", SignalCall::Verb::wait),
      kind<SignalCall>("wait_any", SignalCall::Verb::any),
      kind<SignalCall>("wait_all", SignalCall::Verb::all),
      kind<RendezvousCall>("rendezvous wait", false),
      kind<RendezvousCall>("coopt", true),
      kind<MeetingCall>("gather", MeetingCall::Verb::gather),
      kind<MeetingCall>("assembly", MeetingCall::Verb::assemble),
      kind<MeetingCall>("match", MeetingCall::Verb::match),
  };
}

}  // namespace testing::matrix
