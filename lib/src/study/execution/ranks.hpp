#pragma once

#include <functional>
#include <string>
#include <string_view>
#include "study/execution/cluster.hpp"
#include "study/execution/workers.hpp"
#include "study/plan/scenario_list.hpp"

// How ranks share a study. Each other rank asks rank 0 for runs until it hears that there will be no more,
// takes its leave, and waits for the outcome. Every rank goes through these steps whatever went wrong, so
// that none waits for ever.
namespace holdfast::detail {

/// On rank 0: answers the others until all have taken their leave. `source` must not wait; when it has no
/// runs, they ask again, until `over` says that none will come.
void serve_ranks(Cluster& cluster, const Plan& plan, const ScenarioList& scenarios, const WorkSource& source,
                 const std::function<bool()>& over);
/// On rank 0, if it has no study to offer: sends the others away empty-handed.
void dismiss_ranks(Cluster& cluster);
/// On rank 0, after either: tells the others the results as JSON, or the error.
void announce_outcome(Cluster& cluster, bool well, std::string_view text);

/// All that another rank does. Gives the announced results, or throws the announced error.
std::string work_for_rank_0(Cluster& cluster, const std::function<Plan()>& make_plan, ModelRef model);

/// The threads for this process: `jobs`, or else its share of the machine.
unsigned threads_for(unsigned jobs, const Cluster* cluster);

}  // namespace holdfast::detail
