#pragma once

#include <map>
#include <memory>
#include <string>
#include <utility>
#include "study/plan/definition.hpp"
#include "study/plan/input_files.hpp"

namespace holdfast::detail {

inline constexpr std::string_view unlimited_word = "unlimited";

/// A parameter's checked value.
struct ParameterValue {
  std::string text{};  ///< in its one spelling
  double number = 0;
  std::shared_ptr<const void> contents{};  ///< of an input file, or a `Distribution`
  std::string identity{};                  ///< the text, or for a file a digest of its bytes
  std::string flags{};                     ///< those by which a file was read, each followed by a space
};

/// The value of a parameter that is no input file. Throws as `ValueReader::read` does.
ParameterValue read_value(const Declaration& parameter, const std::string& word);

/// Turns words into values. Each input file is read once, however many scenarios name it.
class ValueReader {
 public:
  explicit ValueReader(InputFiles& inputs) : inputs_{inputs} {}

  /// Throws `Error` that says what the parameter takes, but does not name it.
  ParameterValue read(const Declaration& parameter, const std::string& word);

 private:
  ParameterValue read_file(const Declaration& parameter, const std::string& path);

  InputFiles& inputs_;
  std::map<std::pair<std::size_t, std::string>, ParameterValue> files_;
};

/// Whether `word` is "unlimited", or the number that stands for it.
bool means_unlimited(const Declaration& parameter, std::string_view word);

/// What a number or a choice may be: "a whole number, at least 1, or unlimited".
std::string describe_range(const Declaration& parameter);

}  // namespace holdfast::detail
