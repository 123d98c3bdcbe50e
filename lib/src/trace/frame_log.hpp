#pragma once

#include <holdfast/kernel/simulation.hpp>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>
#include "output/json_writer.hpp"
#include "trace/component_history.hpp"

namespace holdfast::detail {

/// A time in the page's JSON.
inline Rounded json_time(double time) { return {time, 13}; }

/// Distinct pieces of JSON, numbered in order of their first use.
class Dictionary {
 public:
  std::size_t number_of(std::string json);
  /// The first `count` of them, as an array.
  void write(JsonWriter& json, std::size_t count) const;
  std::size_t size() const noexcept { return entries_.size(); }
  std::size_t bytes() const noexcept { return bytes_; }

 private:
  std::unordered_map<std::string, std::size_t> numbers_;
  std::vector<const std::string*> entries_;
  std::size_t bytes_ = 0;
};

/// The state after one step.
struct Frame {
  double time = 0;
  std::string json;      ///< an array of what happened, and of the two chains with their lengths
  std::size_t rows = 0;  ///< how many of the rows it and the earlier frames use
  std::vector<std::pair<std::size_t, ComponentState>> changes{};  ///< by component
};

/// The steps of a replay, until they take too much room or too much time.
class FrameLog {
 public:
  void add_line(std::string_view who, std::string_view what);
  void touch(std::size_t component) { touched_.insert(component); }
  /// Whether anything has happened since the last frame.
  bool has_news() const noexcept { return line_count_ > 0 || !touched_.empty(); }
  void take(const Simulation& simulation, const std::vector<ComponentHistory>& histories);
  bool full() const noexcept;

  std::vector<Frame> frames;
  Dictionary rows;  ///< of the chains

 private:
  void write_chain(JsonWriter& json, const std::vector<ChainEntry>& chain, bool future);

  std::vector<std::string> lines_;
  std::size_t line_count_ = 0;
  std::set<std::size_t> touched_;
  std::size_t bytes_ = 0;
  std::size_t listed_ = 0;
};

}  // namespace holdfast::detail
