#include <holdfast/sync/measures.hpp>

#include "kernel/fail.hpp"

namespace holdfast {

void Count::reset_statistics() {
  value_ = 0;
  note_change();
}

void Count::report(FigureWriter& writer) const { writer.total("", static_cast<double>(value())); }

Load Count::load() const { return {.value = static_cast<double>(value())}; }

Tally::Tally(Simulation& simulation, std::string name, Dimension dimension)
    : Measured{simulation, std::move(name)}, dimension_{dimension} {
  if (clock().keeps_histograms) histogram_.emplace();
}

const Histogram& Tally::histogram() const {
  note_read();
  if (!histogram_)
    detail::fail("{} keeps no histogram; call sim.keep_histograms(true) before making it", name());
  return *histogram_;
}

void Tally::reset_statistics() {
  summary_ = {};
  if (histogram_) histogram_.emplace();
  note_change();
}

void Tally::report(FigureWriter& writer) const {
  writer.mean("", mean(), dimension_, static_cast<double>(count()), histogram_ ? &*histogram_ : nullptr);
}

Load Tally::load() const {
  note_read();
  return {.value = last_};
}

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
