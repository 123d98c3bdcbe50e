#include "study/replication/run_windows.hpp"

#include <algorithm>
#include <holdfast/kernel/simulation.hpp>
#include "sync/instruments.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t most_objects_read_whole = 64;
constexpr std::size_t objects_sampled = 16;

bool may_give(const Component& object, std::string_view metric) {
  const auto& name = object.name();
  return metric.starts_with(name) && (metric.size() == name.size() || metric[name.size()] == '.');
}

}  // namespace

RunWindows::RunWindows(const Plan& plan, std::uint64_t replication, Simulation& sim,
                       std::vector<Figure>& buffer)
    : plan_{plan}, sim_{sim}, buffer_{buffer}, means_{plan, replication} {
  if (plan.options.suggest_warmup && sim.components().size() > most_objects_read_whole)
    means_of_chosen_ = means_.split_off(for_warmup);
}

double RunWindows::next_time() const noexcept {
  return means_of_chosen_ ? std::min(means_.next_time(), means_of_chosen_->next_time()) : means_.next_time();
}

void RunWindows::read_due() {
  if (means_.next_time() <= sim_.now()) read_every_object();
  if (means_of_chosen_ && means_of_chosen_->next_time() <= sim_.now()) read_chosen_objects();
}

void RunWindows::read_all() {
  if (!means_.idle()) read_every_object();
  if (means_of_chosen_) read_chosen_objects();
}

void RunWindows::read_every_object() {
  figures_in_passing(sim_, buffer_);
  means_.read(buffer_, sim_.now());
}

void RunWindows::read_chosen_objects() {
  // The model may have made or destroyed some since.
  if (auto objects = sim_.components(); objects != objects_) {
    objects_ = std::move(objects);
    choose();
  }
  figures_in_passing(chosen_, buffer_);
  means_of_chosen_->read(buffer_, sim_.now());
}

// Those that give a headline which is a mean; if there are none, a few that are evenly spread.
void RunWindows::choose() {
  const auto is_headline = [&](auto matches) {
    return std::ranges::any_of(plan_.definition->metrics, [&](const MetricInfo& metric) {
      return metric.headline && matches(metric.name);
    });
  };
  chosen_.clear();
  for (Component* object : objects_) {
    if (is_headline([&](const std::string& name) { return may_give(*object, name); }))
      chosen_.push_back(object);
  }
  figures_in_passing(chosen_, buffer_);
  sampled_ = std::ranges::none_of(buffer_, [&](const Figure& figure) {
    return (figure.basis == Basis::time || figure.basis == Basis::observations) &&
           is_headline([&](const std::string& name) { return name == figure.name; });
  });
  if (!sampled_) return;
  chosen_.clear();
  for (Component* object : objects_) {
    if (dynamic_cast<const Measured*>(object) != nullptr) chosen_.push_back(object);
  }
  if (chosen_.size() <= objects_sampled) return;
  for (std::size_t i = 0; i < objects_sampled; ++i)
    chosen_[i] = chosen_[i * (chosen_.size() - 1) / (objects_sampled - 1)];
  chosen_.resize(objects_sampled);
}

void RunWindows::note_reset() {
  means_.note_reset();
  if (means_of_chosen_) means_of_chosen_->note_reset();
}

void RunWindows::finish(const std::vector<Figure>& figures, std::size_t first_field, Record& record) {
  if (!means_.idle()) means_.finish(figures, first_field, record);
  if (means_of_chosen_) means_of_chosen_->finish(figures, first_field, record);
}

}  // namespace holdfast::detail
