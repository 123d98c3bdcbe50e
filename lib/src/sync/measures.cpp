#include <holdfast/sync/measures.hpp>

namespace holdfast {

void Count::reset_statistics() {
  value_ = 0;
  note_change();
}

void Count::report(FigureWriter& writer) const { writer.total("", static_cast<double>(value())); }

Load Count::load() const { return {.value = static_cast<double>(value())}; }

TimeWeighted::TimeWeighted(Simulation& simulation, std::string name, double value, Dimension dimension)
    : Measured{simulation, std::move(name)}, average_{clock().now, value}, dimension_{dimension} {}

void TimeWeighted::reset_statistics() {
  average_.reset(clock().now);
  note_change();
}

void TimeWeighted::report(FigureWriter& writer) const {
  writer.time_mean("", mean(), dimension_, clock().now - average_.start_time());
}

Load TimeWeighted::load() const { return {.value = value()}; }

}  // namespace holdfast
