// The program that the tests of the command line run. Mishaps are set through the environment, so that they
// are no part of the study's identity: each variable holds the number of the replication that it strikes.
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <stdexcept>

#include "queue_study.hpp"

namespace {

namespace hf = holdfast;

bool strikes(const char* variable, const hf::Run& run) {
  const char* number = std::getenv(variable);
  return number != nullptr && std::strtoull(number, nullptr, 10) == run.replication();
}

}  // namespace

int main(int argc, char** argv) {
  testing::QueueStudy queue;
  const auto tide = queue.study.parameter("tide", true, "Has no effect");
  const auto note = queue.study.parameter("note", "", "Goes into the cause of a failure");
  queue.study.input("data", [](const hf::Table& table) { return table.size(); }, "Has no effect");

  const auto model = [&](hf::Run& run) {
    if (strikes("PROBE_THROW", run)) throw std::runtime_error{fmt::format("<{}, {}>", run[note], run[tide])};
    if (std::getenv("PROBE_EXIT") != nullptr && hf::mpi_rank() == 1) std::exit(7);
    if (strikes("PROBE_KILL", run)) {
      // Waits until the checkpoint has more than its header.
      for (struct stat file{}; stat("saved", &file) != 0 || file.st_size < 1000;) usleep(10'000);
      std::raise(SIGKILL);
    }
    if (strikes("PROBE_SLOW", run)) usleep(20'000);
    if (strikes("PROBE_INTERRUPT", run)) {
      kill(getpid(), SIGINT);
      for (;;) pause();
    }
    if (std::getenv("PROBE_RANKS") != nullptr) {
      usleep(2000);
      run.remark(fmt::format("Rank {} took part.", hf::mpi_rank()));
    }
    queue(run);
  };
  if (std::getenv("PROBE_LIBRARY") == nullptr) return queue.study.main(argc, argv, model);
  const auto results = queue.study.run({.replications = 50, .mpi = true}, model);
  fmt::print("rank {} has n = {}\n", hf::mpi_rank(), results["dock.wait"].n);
}
