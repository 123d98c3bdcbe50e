// Reads a log as a replay does: `read_log FILE 1 ROWS`. The answer is the last arrival plus all service, in
// seconds.
#include <holdfast/processes/replay.hpp>

#include "../protocol.h"

namespace hf = holdfast;

int main(int argc, char** argv) {
  Trial trial = begin_trial(argc, argv);
  begin_steady_state(&trial);
  const hf::Table log{trial.workload, {.columns = {"arrival", "talk"}, .time_unit = hf::TimeUnit::seconds}};
  const auto calls = hf::read_arrivals(log, "arrival", "talk");
  begin_teardown(&trial);
  double answer = calls.back().time;
  for (const auto& call : calls) answer += call.service;
  return end_trial(&trial, answer);
}
