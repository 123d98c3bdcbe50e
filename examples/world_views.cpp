// One queue in five world views, side by side, with its event table.
// The views themselves are in world_views.hpp.
#include "world_views.hpp"

#include <fmt/format.h>

#include "no_flags.hpp"

namespace hf = holdfast;

int main(int argc, char** argv) {
  if (argc > 1) return answer_flag("world_views", argv[1]);

  const world_views::Queue day{{{1, 1}, {1, 2}, {0.5, 2}, {0.5, 1}, {3, 2}}};
  fmt::print("Customers come at 1, 2, 2.5, 3 and 6. One server takes 1, 2, 2, 1 and 2 for them.\n\n");

  fmt::print("{:21}Departures\n", "World view");
  for (const auto& view : world_views::views) {
    hf::Simulation sim;
    auto queue = day;
    view.run(sim, queue);
    fmt::print("{:19}", view.name);
    for (const auto& customer : queue.customers) fmt::print("  {}", customer.departure);
    fmt::print("\n");
  }

  hf::Simulation sim;
  auto queue = day;
  world_views::by_events(sim, queue);
  fmt::print("\nTime  Event      Waiting after it\n");
  for (const auto& entry : queue.table)
    fmt::print("{:4}  {:9}  {}\n", entry.time, entry.event, entry.waiting);
}
