#include <holdfast/sync/measured.hpp>

#include "kernel/scheduler.hpp"

namespace holdfast {

Figure& FigureWriter::add(std::string_view suffix, std::optional<double> value, Dimension dimension,
                          Basis basis) {
  if (count_ == figures_.size()) figures_.emplace_back();
  Figure& figure = figures_[count_++];
  figure.name.assign(component_);
  if (!suffix.empty()) (figure.name += '.') += suffix;
  figure.value = value;
  figure.dimension = dimension;
  figure.basis = basis;
  figure.weight = 0;
  figure.histogram = nullptr;
  return figure;
}

void FigureWriter::mean(std::string_view suffix, std::optional<double> value, Dimension dimension,
                        double observations, const Histogram* histogram) {
  Figure& figure = add(suffix, value, dimension, Basis::observations);
  figure.weight = observations;
  figure.histogram = histogram;
}

void FigureWriter::time_mean(std::string_view suffix, std::optional<double> value, Dimension dimension,
                             double time) {
  add(suffix, value, dimension, Basis::time).weight = time;
}

void FigureWriter::total(std::string_view suffix, double value, Dimension dimension) {
  add(suffix, value, dimension, Basis::total);
}

void FigureWriter::extreme(std::string_view suffix, std::optional<double> value, Dimension dimension) {
  add(suffix, value, dimension, Basis::extreme);
}

void FigureWriter::present(std::string_view suffix, double value, Dimension dimension) {
  add(suffix, value, dimension, Basis::present);
}

[[gnu::noinline]] void Measured::tell_of_change() const noexcept {
  static_cast<detail::Scheduler&>(clock()).tell({.action = Action::changed, .component = this});
}

void figures(const Simulation& simulation, std::vector<Figure>& result) {
  FigureWriter writer{result};
  for (const Component& component : detail::Scheduler::of(simulation).components) {
    writer.component_ = component.name();
    if (const auto* measured = dynamic_cast<const Measured*>(&component)) measured->report(writer);
  }
  result.resize(writer.count_);
}

std::vector<Figure> figures(const Simulation& simulation) {
  std::vector<Figure> result;
  figures(simulation, result);
  return result;
}

}  // namespace holdfast
