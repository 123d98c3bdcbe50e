#include "study/execution/execute.hpp"

#include <cstdlib>
#include <holdfast/io/results/formats.hpp>
#include "study/execution/ranks.hpp"

namespace holdfast::detail {
namespace {

// On rank 0, or the only process. However it ends, the other ranks have taken their leave by then.
Results lead_study(const StudySetup& setup, Cluster* cluster) {
  std::optional<Plan> plan;
  std::unique_ptr<Procedure> procedure;
  std::optional<Executor> executor;
  const auto results = [&] {
    auto found = procedure->results();
    for (auto& warning : executor->warnings()) found.warnings.push_back(std::move(warning));
    return found;
  };
  Executor::Hooks hooks{.begun = setup.begun};
  if (setup.abandon) hooks.abandon = [&] { std::_Exit(setup.abandon(results())); };
  try {
    procedure = setup.procedure(plan.emplace(setup.plan()));
    executor.emplace(*plan, setup.model, cluster, std::move(hooks));
  } catch (...) {
    if (cluster != nullptr) dismiss_ranks(*cluster);
    throw;
  }
  procedure->run(*executor);
  executor->close();
  return results();
}

}  // namespace

Results execute(const StudySetup& setup) {
  auto* cluster = setup.mpi ? join_cluster() : nullptr;
  if (cluster == nullptr) return lead_study(setup, nullptr);
  const Cluster::InUse in_use{*cluster};
  if (cluster->rank() > 0) return from_json(work_for_rank_0(*cluster, setup.plan, setup.model));
  try {
    auto results = lead_study(setup, cluster);
    announce_outcome(*cluster, true, to_json(results));
    return results;
  } catch (...) {
    announce_outcome(*cluster, false, describe_exception(std::current_exception()));
    throw;
  }
}

}  // namespace holdfast::detail
