#pragma once

#include "study/execution/cluster.hpp"
#include "study/execution/conductor.hpp"
#include "study/execution/workers.hpp"

// How ranks share a study. Each other rank asks rank 0 for tasks until it gets none, takes its leave, and
// waits for the outcome. Every rank goes through these steps whatever went wrong, so that none waits for
// ever.
namespace holdfast::detail {

/// On rank 0: answers the others, through `work`, until all have taken their leave.
void serve_ranks(Cluster& cluster, const Work& work);
/// On rank 0, if it has no study to offer: sends the others away empty-handed.
void dismiss_ranks(Cluster& cluster);
/// On rank 0, after either: tells the others the results as JSON, or the error.
void announce_outcome(Cluster& cluster, bool well, std::string_view text);

/// All that another rank does. Gives the announced results, or throws the announced error.
Results assist(Cluster& cluster, const Commission& commission);

/// The threads for this process: `jobs`, or else its share of the machine.
unsigned threads_for(unsigned jobs, const Cluster* cluster);

}  // namespace holdfast::detail
