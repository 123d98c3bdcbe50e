// The program that the tests of the command line run. Mishaps are set through the environment, so that they
// are no part of the study's identity: each variable holds the number of the replication that it strikes.
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <stdexcept>

#include "adaptive_search.hpp"
#include "queue_study.hpp"

namespace {

namespace hf = holdfast;

[[noreturn]] void interrupt_and_hang() {
  kill(getpid(), SIGINT);
  for (;;) pause();
}

bool strikes(const char* variable, const hf::Run& run) {
  const char* number = std::getenv(variable);
  return number != nullptr && std::strtoull(number, nullptr, 10) == run.replication();
}

// Prints all that the search saw, and on standard error the ranks that made a run.
int search() {
  testing::AdaptiveStudy adaptive;
  adaptive.options = {.jobs = 2, .interruptible = true, .mpi = true};
  if (const char* saved = std::getenv("PROBE_CHECKPOINT")) adaptive.options.checkpoint = saved;
  adaptive.before_run = [&](const hf::Run& run) {
    if (run[adaptive.x] == 30 && strikes("PROBE_INTERRUPT", run)) interrupt_and_hang();
    if (std::getenv("PROBE_RANKS") == nullptr) return;
    usleep(5000);
    fmt::print(stderr, "rank {}\n", hf::mpi_rank());
  };
  adaptive.abandon = [](const hf::Results& results) {
    if (hf::mpi_rank() == 0) hf::write_file("-", hf::to_json(results));
    return results.interrupted ? 130 : 0;
  };
  return adaptive.abandon(adaptive.run());
}

void disturb(hf::Run& run) {
  if (std::getenv("PROBE_EXIT") != nullptr && hf::mpi_rank() == 1) std::exit(7);
  if (strikes("PROBE_KILL", run)) {
    // Waits until the checkpoint has more than its header.
    for (struct stat file{}; stat("saved", &file) != 0 || file.st_size < 1000;) usleep(10'000);
    std::raise(SIGKILL);
  }
  if (strikes("PROBE_SLOW", run)) usleep(20'000);
  if (strikes("PROBE_INTERRUPT", run)) interrupt_and_hang();
  if (strikes("PROBE_SIGINT", run)) std::raise(SIGINT);
  if (strikes("PROBE_REMOVE", run)) rmdir("folder");
  if (const char* signal = std::getenv("PROBE_LATE_SIGNAL")) {
    run.sim().spawn("signal", [&run, signal] {
      hf::hold(run.until() * 0.9);
      kill(getpid(), static_cast<int>(std::strtol(signal, nullptr, 10)));
      for (;;) pause();
    });
  }
  if (std::getenv("PROBE_RANKS") != nullptr) {
    usleep(2000);
    run.remark(fmt::format("Rank {} took part.", hf::mpi_rank()));
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (std::getenv("PROBE_SEARCH") != nullptr) return search();
  testing::QueueStudy queue;
  const auto tide = queue.study.parameter("tide", true, "Has no effect");
  const auto note = queue.study.parameter("note", "", "Goes into the cause of a failure");
  queue.study.input("data", [](const hf::Table& table) { return table.size(); }, "Has no effect");

  const auto model = [&](hf::Run& run) {
    if (strikes("PROBE_THROW", run)) throw std::runtime_error{fmt::format("<{}, {}>", run[note], run[tide])};
    disturb(run);
    queue(run);
  };
  if (std::getenv("PROBE_OWN_MPI") != nullptr) queue.study.parameter("mpi", true, "Has no effect");
  if (std::getenv("PROBE_LIBRARY") == nullptr) return queue.study.main(argc, argv, model);
  const auto results = queue.study.run({.replications = 50, .mpi = true}, model);
  fmt::print("rank {} has n = {}\n", hf::mpi_rank(), results["dock.wait"].n);
}
