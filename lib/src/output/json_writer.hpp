#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <utility>

namespace holdfast::detail {

/// Takes an output piece by piece, so that it need never be whole in memory.
using TextSink = std::function<void(std::string_view)>;

/// All that `write` gives to its sink.
std::string collect_text(const std::function<void(const TextSink&)>& write);

/// A number with no more digits than its reader could want.
struct Rounded {
  std::optional<double> value{};
  int digits = 10;
};

/// A value that a compact `JsonWriter` wrote earlier.
struct WrittenJson {
  std::string_view text;
};

/// Writes all of the library's JSON, as a stream. It is valid UTF-8, whatever bytes a text has, and a number
/// that is not finite is null.
class JsonWriter {
 public:
  enum class Layout {
    indented,  ///< a line for each value, and a line break at the end
    compact,   ///< no spaces, and no "<", so that it can stand in a page's script element
  };

  explicit JsonWriter(TextSink sink, Layout layout = Layout::indented);

  // The sink has everything once the outermost value has ended.
  JsonWriter& begin_object();
  JsonWriter& end_object();
  JsonWriter& begin_array();
  JsonWriter& end_array();
  JsonWriter& key(std::string_view name);
  /// Puts the next value of a compact array on a line of its own.
  JsonWriter& new_line();

  /// A text, a number, a bool, `std::nullopt`, a `Rounded` or a `WrittenJson`; or an optional or a range of
  /// any of those.
  template <class T>
  JsonWriter& value(const T& item) {
    if constexpr (std::convertible_to<T, std::string_view>) {
      write_text(item);
    } else if constexpr (std::same_as<T, bool>) {
      write(WrittenJson{item ? "true" : "false"});
    } else if constexpr (std::integral<T>) {
      write(WrittenJson{std::to_string(item)});
    } else if constexpr (requires { item.has_value(); }) {
      item ? value(*item) : value(std::nullopt);
    } else if constexpr (std::ranges::range<T>) {
      array(item, [this](const auto& each) { this->value(each); });
    } else {
      write(item);
    }
    return *this;
  }

  template <class T>
  JsonWriter& member(std::string_view name, const T& item) {
    return key(name).value(item);
  }

  /// An array, for which `write_item` writes each of `items`.
  template <class Items, class WriteItem>
  JsonWriter& array(const Items& items, WriteItem write_item) {
    begin_array();
    for (const auto& item : items) write_item(item);
    return end_array();
  }

  /// An array of these values.
  template <class... Ts>
  JsonWriter& tuple(const Ts&... items) {
    begin_array();
    (value(items), ...);
    return end_array();
  }

 private:
  void write_text(std::string_view text);
  void write(double number);
  void write(std::nullopt_t);
  void write(const Rounded& number);
  void write(WrittenJson json);

  void begin_value();
  void end_value();
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  void append_quoted(std::string_view text);

  TextSink sink_;
  Layout layout_;
  std::string buffer_;
  std::size_t depth_ = 0;
  bool first_ = true;  // in its array or object
  bool after_key_ = false;
  bool on_new_line_ = false;
};

/// What `write` gives a compact writer.
std::string compact_json(const std::function<void(JsonWriter&)>& write);

}  // namespace holdfast::detail
