#include "trace/entity_log.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <holdfast/sync/level.hpp>
#include <holdfast/sync/pool.hpp>
#include <iterator>
#include "kernel/entity.hpp"
#include "output/json_writer.hpp"
#include "output/quoting.hpp"

namespace holdfast::detail {
namespace {

/// As JSON on one line.
std::string attributes_text(const Entity& who) {
  std::string text = collect_text([&](const TextSink& sink) {
    JsonWriter json{sink};
    json.begin_object();
    for (const auto& attribute : who.attributes)
      std::visit([&](const auto& value) { json.member(attribute.first, value); }, attribute.second);
    json.end_object();
  });
  for (auto at = text.find('\n'); at != std::string::npos; at = text.find('\n', at))
    text.erase(at, text.find_first_not_of(' ', at + 1) - at);
  return text;
}

bool tells_amount(const Measured& owner) {
  return dynamic_cast<const Resource*>(&owner) != nullptr || dynamic_cast<const Pool*>(&owner) != nullptr ||
         dynamic_cast<const Level*>(&owner) != nullptr;
}

}  // namespace

EntityLog::EntityLog(Simulation& simulation, LogSpool& spool, std::string_view scenario,
                     std::uint64_t replication)
    : scheduler_{Scheduler::of(simulation)},
      spool_{spool},
      start_{fmt::format("{},{},", csv_text(scenario), replication)} {
  simulation.attach(*this);
  scheduler_.retain();
  scheduler_.log = this;
}

EntityLog::~EntityLog() {
  scheduler_.log = nullptr;
  scheduler_.observers.detach(*this);
  scheduler_.release();
}

void EntityLog::note_visit(const Gauge& gauge, const Visit& visit, bool counts) {
  static constexpr std::array outcomes{"done", "gave_up", "balked", "withdrawn", "unfinished"};
  const bool served = visit.fate == Fate::served;
  const bool is_wait = std::string_view{gauge.suffix()}.ends_with("wait");
  const bool in_mean = visit.earlier ? visit.fate != Fate::open : served;
  Row row{.who = visit.who,
          .resource = gauge.owner().name(),
          .asked = visit.came,
          .outcome = outcomes.at(static_cast<std::size_t>(visit.fate)),
          .figure = gauge.name(),
          .value = fmt::to_string(visit.length),
          .resumed = visit.earlier.has_value(),
          .measured = counts && in_mean};
  if (served) (is_wait ? row.granted : row.released) = scheduler_.now;
  if (!served || !tells_amount(gauge.owner())) return write(row);
  if (granted_) write(*granted_);
  granted_ = std::move(row);
}

void EntityLog::note_row(Task* task, std::string_view what, std::string_view value, bool is_text) {
  Row row{.who = entity_of(task), .resource = std::string{what}, .asked = scheduler_.now, .outcome = "noted"};
  (is_text ? row.text : row.value) = value;
  write(row);
}

void EntityLog::observe(const Happening& happening) {
  const Action action = happening.action;
  if (action == Action::acquires) begin_claim(happening);
  if (action == Action::releases || action == Action::preempted) end_claim(happening);
  if ((action == Action::gets || action == Action::puts) && granted_) {
    granted_->amount = happening.amount;
    write(*granted_);
    granted_.reset();
  }
  if (action != Action::statistics_reset) return;
  spool_.forget();
  for (auto& claim : claims_) claim.second.measured = false;
}

void EntityLog::begin_claim(const Happening& happening) {
  // With no request before it, it is what a claim has kept when it released a part.
  Task* const task = happening.process != nullptr ? &task_of(*happening.process) : nullptr;
  Row row =
      granted_
          ? std::move(*granted_)
          : Row{.who = entity_of(task), .asked = happening.time, .granted = happening.time, .resumed = true};
  granted_.reset();
  const auto* unit = dynamic_cast<const Unit*>(happening.component);
  row.resource = unit != nullptr ? unit->pool().name() : happening.component->name();
  row.unit = unit != nullptr ? unit->label() : fmt::format("{}", fmt::join(*happening.units, " "));
  row.amount = happening.amount;
  row.outcome = "unfinished";
  row.order = ++claim_count_;
  Row& kept = claims_[{happening.component, happening.claim}];
  if (kept.order != 0) write(kept);  // of a resource that was destroyed, and had this address
  kept = std::move(row);
}

void EntityLog::end_claim(const Happening& happening) {
  auto claim = claims_.extract({happening.component, happening.claim});
  if (!claim) return;
  claim.mapped().released = happening.time;
  claim.mapped().outcome = happening.action == Action::preempted ? "preempted" : "done";
  write(claim.mapped());
}

void EntityLog::finish() {
  std::vector<const Row*> held;
  held.reserve(claims_.size());
  for (const auto& claim : claims_) held.push_back(&claim.second);
  std::ranges::sort(held, {}, &Row::order);
  for (const Row* row : held) write(*row);
  for (const Gauge* gauge : Instruments::all_gauges(scheduler_)) {
    for (const Visit& visit : gauge->open_visits(true, true)) note_visit(*gauge, visit, false);
  }
}

void EntityLog::write(const Row& row) {
  const auto number = [](const std::optional<double>& value) { return value ? fmt::to_string(*value) : ""; };
  const auto out = std::back_inserter(line_);
  line_ = start_;
  if (row.who) {
    fmt::format_to(out, "{},{},{},", row.who->id, csv_text(row.who->name), csv_text(row.who->class_name));
  } else {
    line_ += ",,,";
  }
  fmt::format_to(out, "{},{},{},{},{},{},{},{},{},{:d},", csv_text(row.resource), csv_text(row.unit),
                 number(row.amount), row.asked, number(row.granted), number(row.released), row.outcome,
                 csv_text(row.figure), row.value, row.resumed);
  line_ += row.measured ? LogSpool::measured : '0';
  fmt::format_to(out, ",{},{}\n", csv_text(row.text),
                 csv_text(row.who && !row.who->attributes.empty() ? attributes_text(*row.who) : "{}"));
  spool_.append(line_);
}

}  // namespace holdfast::detail
