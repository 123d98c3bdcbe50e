#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>
#include "study/replication/record.hpp"

// The bytes of checkpoints and of messages between ranks. They are the same on every machine, and keep every
// bit of a double. docs/formats.md describes them.
namespace holdfast::detail {

class ByteWriter {
 public:
  void count(std::uint64_t value);
  void number(double value);
  void text(std::string_view value);
  /// All but its run and position. Fields are left out if they are those of the record before.
  void record(const Record& record);

  const std::string& bytes() const noexcept { return bytes_; }

 private:
  void numbers(const std::vector<double>& values);
  void measurements(const Record& record);

  std::string bytes_;
  Fields last_fields_;
};

/// Reads in the order of writing. Throws `Error` at bytes that a writer cannot have made.
class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_{bytes} {}

  std::uint64_t count();
  double number();
  std::string text();
  Record record();

  /// The bytes that were not yet read.
  std::size_t left() const noexcept { return rest_.size(); }

 private:
  std::uint64_t count_below(std::uint64_t limit);
  std::size_t length() { return count_below(rest_.size()); }
  std::string_view take(std::size_t size);
  std::vector<double> numbers();
  Fields fields();
  void measurements(Record& record);

  std::string_view rest_;
  Fields last_fields_;
};

}  // namespace holdfast::detail
