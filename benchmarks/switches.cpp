// What it costs to pass control. An iteration is one transfer, in one direction, so a round trip counts as
// two; only in `spawn_to_end` is it the whole life of a process.
#include <benchmark/benchmark.h>
#include <ucontext.h>

#include <boost/context/detail/fcontext.hpp>
#include <condition_variable>
#include <coroutine>
#include <holdfast/holdfast.hpp>
#include <limits>
#include <mutex>
#include <thread>
#include <vector>

#include "allocations.hpp"

namespace {

namespace hf = holdfast;
namespace fcontext = boost::context::detail;

constexpr std::size_t stack_bytes = 65536;
constexpr int round_trip = 2;
constexpr int batch = 100;

void report_allocations(benchmark::State& state, std::uint64_t allocated) {
  state.counters["allocations"] = {static_cast<double>(allocated), benchmark::Counter::kAvgIterations};
}

/// Times `step`, which is worth `iterations`, and counts its allocations once the pools are warm.
/// All is inlined, since a return that follows a switch is mispredicted, and would be charged to the switch.
template <class Step>
[[gnu::flatten]] void measure(benchmark::State& state, int iterations, Step step) {
  for (int i = 0; i < 100; ++i) step();
  std::uint64_t allocated = 0;
  while (state.KeepRunningBatch(benchmark::IterationCount{batch} * iterations)) {
    const std::uint64_t before = allocations();
    for (int i = 0; i < batch; ++i) step();
    allocated += allocations() - before;
  }
  report_allocations(state, allocated);
}

/// The jump that all of Boost.Context is built on, with nothing around it.
void boost_context(benchmark::State& state) {
  std::vector<char> stack(stack_bytes);
  auto other =
      fcontext::make_fcontext(stack.data() + stack.size(), stack.size(), [](fcontext::transfer_t from) {
        for (;;) from = fcontext::jump_fcontext(from.fctx, nullptr);
      });
  measure(state, round_trip, [&] { other = fcontext::jump_fcontext(other, nullptr).fctx; });
}

void posix_swapcontext(benchmark::State& state) {
  static ucontext_t home;
  static ucontext_t away;
  static char stack[stack_bytes];
  getcontext(&away);
  away.uc_stack.ss_sp = stack;
  away.uc_stack.ss_size = sizeof stack;
  void (*const bounce)() = [] {
    for (;;) swapcontext(&away, &home);
  };
  makecontext(&away, bounce, 0);
  measure(state, round_trip, [] { swapcontext(&home, &away); });
}

/// As a simulator with a thread for each process does it: one sleeps while the other runs.
void two_threads(benchmark::State& state) {
  enum class Turn { home, away, over };
  std::mutex mutex;
  std::condition_variable turned;
  Turn turn = Turn::home;
  const auto pass = [&](Turn next) {
    std::unique_lock lock{mutex};
    turn = next;
    lock.unlock();
    turned.notify_one();
  };
  const auto await_end_of = [&](Turn others) {
    std::unique_lock lock{mutex};
    turned.wait(lock, [&] { return turn != others; });
    return turn;
  };
  std::thread other{[&] {
    while (await_end_of(Turn::home) != Turn::over) pass(Turn::home);
  }};
  measure(state, round_trip, [&] {
    pass(Turn::away);
    await_end_of(Turn::away);
  });
  pass(Turn::over);
  other.join();
}

struct Stackless {
  struct promise_type {
    Stackless get_return_object() { return {std::coroutine_handle<promise_type>::from_promise(*this)}; }
    std::suspend_always initial_suspend() noexcept { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    void return_void() noexcept {}
    void unhandled_exception() noexcept { std::terminate(); }
  };
  std::coroutine_handle<> handle;
};

Stackless suspend_for_ever() {
  for (;;) co_await std::suspend_always{};
}

void stackless_resume(benchmark::State& state) {
  std::coroutine_handle<> handle = suspend_for_ever().handle;
  benchmark::DoNotOptimize(handle);
  measure(state, round_trip, [&] { handle.resume(); });
  handle.destroy();
}

/// Measures `step` from within a process.
template <class Step>
void measure_in(hf::Simulation& sim, benchmark::State& state, int iterations, Step step) {
  sim.set_step_limit(std::numeric_limits<std::int64_t>::max());
  sim.spawn("measurer", [&] {
    measure(state, iterations, step);
    sim.stop();
  });
  sim.run();
}

/// Two processes are due in turn, so each hold goes through the future events chain and ends in a switch.
void hold(benchmark::State& state) {
  hf::Simulation sim;
  sim.spawn("other", [] {
    hf::hold(1);
    for (;;) hf::hold(2);
  });
  measure_in(sim, state, round_trip, [] { hf::hold(2); });
}

void passivate_activate(benchmark::State& state) {
  hf::Simulation sim;
  const auto other = sim.create("other", [] {
    for (;;) hf::passivate();
  });
  measure_in(sim, state, round_trip, [&] { hf::activate(other); });
}

/// As `hold`, but between two stories, so that one stack resumes both.
void rest(benchmark::State& state) {
  hf::Simulation sim;
  sim.spawn("other", []() -> hf::Story {
    co_await hf::rest(1);
    for (;;) co_await hf::rest(2);
  });
  sim.spawn("measurer", [&]() -> hf::Story {
    for (int i = 0; i < batch; ++i) co_await hf::rest(2);
    std::uint64_t allocated = 0;
    while (state.KeepRunningBatch(benchmark::IterationCount{batch} * round_trip)) {
      const std::uint64_t before = allocations();
      for (int i = 0; i < batch; ++i) co_await hf::rest(2);
      allocated += allocations() - before;
    }
    report_allocations(state, allocated);
    sim.stop();
  });
  sim.run();
}

/// Includes the switch to the new process and the one back.
void spawn_to_end(benchmark::State& state) {
  class Brief : public hf::Process {
    void body() override {}
  };
  hf::Simulation sim;
  measure_in(sim, state, 1, [&] {
    sim.spawn<Brief>();
    hf::hold(0);
  });
}

BENCHMARK(boost_context);
BENCHMARK(posix_swapcontext);
BENCHMARK(two_threads)->UseRealTime();
BENCHMARK(stackless_resume);
BENCHMARK(hold);
BENCHMARK(passivate_activate);
BENCHMARK(rest);
BENCHMARK(spawn_to_end);

}  // namespace

BENCHMARK_MAIN();
