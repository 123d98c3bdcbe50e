#pragma once

#include <cstdint>
#include <vector>
#include "study/checkpoint/record_bytes.hpp"
#include "study/execution/workers.hpp"
#include "study/plan/scenario_list.hpp"

// The parts of the messages between ranks. All ranks have one version of Holdfast, so these may change
// freely.
namespace holdfast::detail {

/// Differs between ranks that would not give the same records.
std::uint64_t digest_of_study(const Plan& plan);

/// A variant goes with each run of it, so that a rank needs to remember none.
void write_assignments(ByteWriter& message, const std::vector<Assignment>& assignments,
                       const ScenarioList& scenarios);
std::vector<Assignment> read_assignments(ByteReader& message, const Plan& plan);

void write_records(ByteWriter& message, const std::vector<Record>& records);
std::vector<Record> read_records(ByteReader& message);

}  // namespace holdfast::detail
