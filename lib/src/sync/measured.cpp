#include <holdfast/sync/measured.hpp>

#include <algorithm>
#include "sync/breakdown.hpp"
#include "sync/instruments.hpp"
#include "sync/occupancy.hpp"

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
  figure.pooled = false;
  figure.quantile.reset();
  figure.unfinished = 0;
  figure.unfinished_time = 0;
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

Measured::~Measured() { delete occupancies_; }

namespace detail {
namespace {

void note_unfinished(const Gauge& gauge, std::span<Figure> own) {
  const std::vector<Visit> open = gauge.open_visits(false);
  if (open.empty()) return;
  const auto figure = std::ranges::find(own, gauge.name(), &Figure::name);
  if (figure == own.end()) return;
  for (const Visit& visit : open) {
    figure->unfinished += visit.earlier ? 0 : 1;
    figure->unfinished_time += visit.length;
  }
}

}  // namespace

void Instruments::write(FigureWriter& writer, const Component& component, bool with_unfinished) {
  const auto* owner = dynamic_cast<const Measured*>(&component);
  if (owner == nullptr || !owner->reported_) return;
  const std::size_t first = writer.count_;
  writer.component_ = owner->name();
  owner->report(writer);
  const std::size_t own = writer.count_ - first;
  for (const Gauge* gauge = owner->gauges_; gauge != nullptr; gauge = gauge->next()) {
    if (with_unfinished && gauge->suffix() != nullptr)
      note_unfinished(*gauge, std::span{writer.figures_}.subspan(first, own));
    if (gauge->breakdown() != nullptr) gauge->breakdown()->report(writer);
  }
  for (const Occupancy* each = owner->occupancies_; each != nullptr; each = each->next.get())
    each->report(writer);
}

void Instruments::write_figures(const Simulation& simulation, std::vector<Figure>& result,
                                bool with_unfinished) {
  FigureWriter writer{result};
  for (const Component& component : Scheduler::of(simulation).components)
    write(writer, component, with_unfinished);
  result.resize(writer.count_);
}

void Instruments::write_figures(std::span<Component* const> components, std::vector<Figure>& result) {
  FigureWriter writer{result};
  for (const Component* component : components) write(writer, *component, false);
  result.resize(writer.count_);
}

std::vector<Figure> Instruments::own_figures(const Measured& owner) {
  std::vector<Figure> result;
  FigureWriter writer{result};
  writer.component_ = owner.name();
  owner.report(writer);
  return result;
}

std::vector<Gauge*> Instruments::all_gauges(const Scheduler& scheduler) {
  std::vector<Gauge*> all;
  for (const Component& component : scheduler.components) {
    const auto* owner = dynamic_cast<const Measured*>(&component);
    for (Gauge* gauge = owner != nullptr ? owner->gauges_ : nullptr; gauge != nullptr;
         gauge = gauge->next()) {
      if (gauge->suffix() != nullptr) all.push_back(gauge);
    }
  }
  return all;
}

}  // namespace detail

void figures(const Simulation& simulation, std::vector<Figure>& result) {
  detail::Instruments::write_figures(simulation, result, true);
}

std::vector<Figure> figures(const Simulation& simulation) {
  std::vector<Figure> result;
  figures(simulation, result);
  return result;
}

}  // namespace holdfast
