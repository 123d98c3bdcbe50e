#include "trace/frame_log.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include "output/quoting.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t most_frames = 12'000;
constexpr std::size_t most_frame_bytes = 1'100'000;
constexpr std::size_t most_listed = 2'000'000;  // listing a chain takes time, also where it is not shown
constexpr std::size_t most_rows_a_chain = 30;
constexpr std::size_t most_lines_a_frame = 20;

std::string describe_entry(const ChainEntry& entry, bool future) {
  if (entry.kind == ChainEntry::Kind::deadline) return "deadline";
  std::vector<std::string> facts;
  if (entry.kind == ChainEntry::Kind::event) facts.emplace_back("event");
  if (entry.status == Status::blocked) {
    facts.push_back("waits for " + entry.waits_for);
  } else if (!future) {
    facts.emplace_back(entry.status == Status::running ? "running" : "ready");
  }
  if (!entry.holds.empty()) facts.push_back(fmt::format("has {}", fmt::join(entry.holds, ", ")));
  if (entry.priority == top_priority) {
    facts.emplace_back("top priority");
  } else if (entry.priority != 0) {
    facts.push_back(fmt::format("priority {}", entry.priority));
  }
  return fmt::format("{}", fmt::join(facts, "; "));
}

}  // namespace

std::size_t Dictionary::number_of(std::string json) {
  const auto [entry, added] = numbers_.try_emplace(std::move(json), entries_.size());
  if (added) {
    entries_.push_back(&entry->first);
    bytes_ += entry->first.size() + 1;
  }
  return entry->second;
}

void Dictionary::write(JsonWriter& json, std::size_t count) const {
  json.array(std::span{entries_}.first(count),
             [&](const std::string* entry) { json.value(WrittenJson{*entry}); });
}

void FrameLog::add_line(std::string_view who, std::string_view what) {
  if (++line_count_ > most_lines_a_frame) return;
  lines_.push_back(valid_utf8(fmt::format("{}{}{}", who, who.empty() ? "" : " ", what), 2 * name_limit));
}

void FrameLog::write_chain(JsonWriter& json, const std::vector<ChainEntry>& chain, bool future) {
  json.array(std::span{chain}.first(std::min(chain.size(), most_rows_a_chain)), [&](const ChainEntry& entry) {
    json.value(rows.number_of(compact_json([&](JsonWriter& row) {
      row.begin_array().value(valid_utf8(entry.name, name_limit));
      if (future && std::isinf(entry.time)) {
        row.value("never");
      } else {
        row.value(future ? json_time(entry.time) : Rounded{});
      }
      row.value(valid_utf8(describe_entry(entry, future), 2 * name_limit)).end_array();
    })));
  });
  json.value(chain.size());
  listed_ += chain.size();
}

void FrameLog::take(const Simulation& simulation, const std::vector<ComponentHistory>& histories) {
  if (line_count_ > lines_.size()) lines_.push_back(fmt::format("and {} more", line_count_ - lines_.size()));
  std::string step = compact_json([&](JsonWriter& json) {
    json.begin_array().value(lines_);
    write_chain(json, simulation.current_chain(), false);
    write_chain(json, simulation.future_chain(), true);
    json.end_array();
  });
  Frame frame{simulation.now(), std::move(step), rows.size()};
  for (const std::size_t component : std::exchange(touched_, {}))
    frame.changes.emplace_back(component, histories[component].state());
  bytes_ += frame.json.size();
  listed_ += frame.changes.size();
  frames.push_back(std::move(frame));
  lines_.clear();
  line_count_ = 0;
}

bool FrameLog::full() const noexcept {
  return frames.size() >= most_frames || bytes_ + rows.bytes() >= most_frame_bytes || listed_ >= most_listed;
}

}  // namespace holdfast::detail
