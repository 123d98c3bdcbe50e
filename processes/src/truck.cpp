#include <holdfast/processes/truck.hpp>

#include <holdfast/base/error.hpp>

namespace holdfast {
namespace {

std::string yard_part(const YardOptions& options, const std::string& part) {
  return options.name.empty() ? part : options.name + '.' + part;
}

}  // namespace

std::optional<double> BalkedShare::value() const {
  const QueueStatistics queue = resource_.queue();
  if (queue.requests == 0) return std::nullopt;
  return static_cast<double>(queue.balked) / static_cast<double>(queue.requests);
}

void BalkedShare::report(FigureWriter& writer) const {
  writer.mean("", value(), Dimension::fraction, static_cast<double>(resource_.queue().requests));
}

Yard::Yard(Simulation& sim, const YardOptions& options)
    : dock{sim, yard_part(options, "dock"), options.docks, {.queue_limit = options.room, .variable = true}},
      turned_away{dock, yard_part(options, "turned_away")},
      trucks_served{sim, yard_part(options, "trucks_served")},
      time_in_yard{sim, yard_part(options, "time_in_yard"), Dimension::time},
      preempt_{options.preempt} {
  if (options.docks < 1) throw Error{dock.name() + " cannot have a capacity of 0; give 1 or more docks"};
}

bool Truck::deliver() {
  Stay stay{yard_.time_in_yard};
  if (yard_.dock.use({.duration = unloading_time_, .preempt = yard_.preempt_}, or_balk) != Verdict::granted)
    return false;
  yard_.trucks_served.add();
  stay.finish();
  return true;
}

}  // namespace holdfast
