#include "trace/frame_log.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>
#include "output/quoting.hpp"

namespace holdfast::detail::watch {
namespace {

constexpr std::size_t most_frames = 12'000;
constexpr std::size_t most_frame_bytes = 1'100'000;
constexpr std::size_t most_listed = 2'000'000;  // listing a chain takes time, also where it is not shown
constexpr std::size_t most_rows_a_chain = 30;
constexpr std::size_t most_lines_a_frame = 20;

std::string state_of(const ChainEntry& entry, bool future) {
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

std::string Dictionary::json(std::size_t count) const {
  std::string text = "[";
  for (std::size_t i = 0; i < count; ++i) text.append(i > 0 ? "," : "").append(*entries_[i]);
  return text + ']';
}

void FrameLog::add_line(std::string_view who, std::string_view what) {
  if (++line_count_ > most_lines_a_frame) return;
  lines_.push_back(json_text(fmt::format("{}{}{}", who, who.empty() ? "" : " ", what), 2 * name_limit));
}

std::string FrameLog::chain_json(const std::vector<ChainEntry>& chain, bool future) {
  std::vector<std::size_t> numbers;
  for (const ChainEntry& entry : chain) {
    if (numbers.size() == most_rows_a_chain) break;
    numbers.push_back(rows.number_of(fmt::format("[{},{},{}]", json_text(entry.name, name_limit),
                                                 future ? json_time(entry.time) : "null",
                                                 json_text(state_of(entry, future), 2 * name_limit))));
  }
  listed_ += chain.size();
  return fmt::format("[{}],{}", fmt::join(numbers, ","), chain.size());
}

void FrameLog::take(const Simulation& simulation, const std::vector<Part>& parts) {
  if (line_count_ > lines_.size())
    lines_.push_back(fmt::format("\"and {} more\"", line_count_ - lines_.size()));
  const std::string current = chain_json(simulation.current_chain(), false);
  const std::string future = chain_json(simulation.future_chain(), true);
  Frame frame{simulation.now(), fmt::format("[{}],{},{}", fmt::join(lines_, ","), current, future),
              rows.size()};
  for (const std::size_t part : std::exchange(touched_, {}))
    frame.changes.emplace_back(part, parts[part].reading());
  bytes_ += frame.json.size();
  listed_ += frame.changes.size();
  frames.push_back(std::move(frame));
  lines_.clear();
  line_count_ = 0;
}

bool FrameLog::full() const noexcept {
  return frames.size() >= most_frames || bytes_ + rows.bytes() >= most_frame_bytes || listed_ >= most_listed;
}

}  // namespace holdfast::detail::watch
