#include "study/checkpoint/checkpoint.hpp"

#include <algorithm>
#include <holdfast/base/error.hpp>
#include "study/checkpoint/record_bytes.hpp"

namespace holdfast::detail {

Checkpoint::Checkpoint(const Plan& plan, const ScenarioList& scenarios, Provenance::RunAgain run_again)
    : plan_{plan},
      scenarios_{scenarios},
      run_again_{std::move(run_again)},
      file_{plan.options.checkpoint, Provenance::header_of(plan)} {
  index_frames();
}

void Checkpoint::index_frames() {
  const auto header = file_.header();
  try {
    provenance_.emplace(plan_, header.payload);
  } catch (const Error& error) {
    file_.refuse(error.what());
  }
  auto end = header.end;
  while (const auto frame = file_.read(end)) {
    auto items = decode(end, frame->payload).items;
    for (std::size_t item = 0; item < items.size(); ++item) {
      auto& [key, record] = items[item];
      if (record.failure) continue;
      places_.push_back({key, end, item});
      record.run = {key.number % plan_.width(), key.number / plan_.width() + 1};
      if (key.variant == 0) check(record);
    }
    end = frame->end;
  }
  std::sort(places_.begin(), places_.end());
  if (end > header.end || provenance_->same_build()) return file_.cut(end);
  // The header must name the build that gives the first records, or they would pass for another's.
  const auto ours = Provenance::header_of(plan_);
  file_.restart(ours);
  provenance_.emplace(plan_, ours);
}

Checkpoint::Key Checkpoint::key_of(RunId run) const {
  run.scenario = scenarios_.planned_alike(run.scenario);
  if (run.scenario >= plan_.width()) return {scenarios_[run.scenario].digest, run.replication};
  return {0, (run.replication - 1) * plan_.width() + run.scenario};
}

Checkpoint::Contents Checkpoint::decode(std::uint64_t frame, std::string_view payload) const {
  Contents contents{.frame = frame, .histograms = provenance_->histograms()};
  ByteReader reader{payload};
  const auto read_list = [&](bool of_variants) {
    for (auto left = reader.count(); left > 0; --left) {
      const Key key{of_variants ? reader.count() : 0, reader.count()};
      contents.items.emplace_back(key, reader.record());
    }
  };
  try {
    read_list(false);
    if (reader.left() == 0) return contents;
    contents.histograms = reader.count() != 0;
    read_list(true);
  } catch (const Error& error) {
    file_.refuse(error.what());
  }
  return contents;
}

void Checkpoint::add(const std::vector<Record>& records) {
  std::vector<const Record*> planned;
  std::vector<const Record*> variants;
  for (const auto& record : records) {
    if (!record.failure) (key_of(record.run).variant == 0 ? planned : variants).push_back(&record);
  }
  if (planned.empty() && variants.empty()) return;

  ByteWriter payload;
  const auto write_list = [&](const std::vector<const Record*>& list, bool of_variants) {
    payload.count(list.size());
    for (const auto* record : list) {
      const auto key = key_of(record->run);
      if (of_variants) payload.count(key.variant);
      payload.count(key.number);
      payload.record(*record);
    }
  };
  write_list(planned, false);
  if (!variants.empty() || plan_.options.histograms != provenance_->histograms()) {
    payload.count(plan_.options.histograms ? 1 : 0);
    write_list(variants, true);
  }
  const auto frame = FrameFile::frame_of(payload.bytes());
  const std::lock_guard lock{mutex_};
  unwritten_ += frame;
}

void Checkpoint::flush(bool sync) {
  constexpr auto time_between_syncs = std::chrono::seconds{5};
  std::string frames;
  {
    const std::lock_guard lock{mutex_};
    frames.swap(unwritten_);
  }
  file_.append(frames);
  const auto now = std::chrono::steady_clock::now();
  if (!sync && now - synced_ < time_between_syncs) return;
  file_.sync();
  synced_ = now;
}

Record Checkpoint::record_at(const Place& place, RunId run) {
  if (latest_.frame != place.frame) {
    const auto frame = file_.read(place.frame);
    if (!frame) file_.refuse("was changed while the study ran");
    latest_ = decode(place.frame, frame->payload);
  }
  auto record = latest_.items.at(place.item).second;
  record.run = run;
  return record;
}

std::optional<Record> Checkpoint::find(RunId run) {
  const auto key = key_of(run);
  const auto place = std::lower_bound(places_.begin(), places_.end(), Place{key});
  if (place == places_.end() || place->key != key) return {};
  auto record = record_at(*place, run);
  if (plan_.options.histograms && !latest_.histograms) histograms_missed_ = true;
  return record;
}

void Checkpoint::check_variant(std::size_t scenario) {
  const Key first{scenarios_[scenario].digest, 0};
  const auto place = std::lower_bound(places_.begin(), places_.end(), Place{first});
  if (place == places_.end() || place->key.variant != first.variant || !provenance_->wants_check(scenario))
    return;
  // A variant that was forgotten may come back under another index.
  if (checked_variants_.insert(first.variant).second) check(record_at(*place, {scenario, place->key.number}));
}

void Checkpoint::check(const Record& stored) {
  try {
    provenance_->check(stored, scenarios_[stored.run.scenario].name, run_again_);
  } catch (const Error& error) {
    file_.refuse(error.what());
  }
}

std::vector<std::string> Checkpoint::warnings() const {
  std::vector<std::string> warnings;
  if (provenance_->warning()) warnings.push_back(*provenance_->warning());
  if (histograms_missed_) {
    warnings.emplace_back(
        "The checkpoint has runs that were made without --histograms or --html. They count in every mean, "
        "but "
        "histograms and quantiles leave them out. To have those of all runs, start again with another file.");
  }
  return warnings;
}

}  // namespace holdfast::detail
