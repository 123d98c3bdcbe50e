#include "output/json_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

// The library spells texts and numbers. Its own documents are not used, as they take ten times the memory of
// their text.
namespace holdfast::detail {

std::string collect_text(const std::function<void(const TextSink&)>& write) {
  std::string text;
  write([&text](std::string_view piece) { text += piece; });
  return text;
}

std::string compact_json(const std::function<void(JsonWriter&)>& write) {
  return collect_text([&write](const TextSink& sink) {
    JsonWriter json{sink, JsonWriter::Layout::compact};
    write(json);
  });
}

JsonWriter::JsonWriter(TextSink sink, Layout layout) : sink_{std::move(sink)}, layout_{layout} {}

JsonWriter& JsonWriter::begin_object() { return open('{'); }
JsonWriter& JsonWriter::end_object() { return close('}'); }
JsonWriter& JsonWriter::begin_array() { return open('['); }
JsonWriter& JsonWriter::end_array() { return close(']'); }

JsonWriter& JsonWriter::key(std::string_view name) {
  begin_value();
  append_quoted(name);
  buffer_ += layout_ == Layout::indented ? ": " : ":";
  after_key_ = true;
  return *this;
}

JsonWriter& JsonWriter::new_line() {
  on_new_line_ = true;
  return *this;
}

void JsonWriter::write_text(std::string_view text) {
  begin_value();
  append_quoted(text);
  end_value();
}

void JsonWriter::write(double number) { write(WrittenJson{nlohmann::json(number).dump()}); }

void JsonWriter::write(std::nullopt_t) { write(WrittenJson{"null"}); }

void JsonWriter::write(const Rounded& number) {
  if (!number.value || !std::isfinite(*number.value)) return write(std::nullopt);
  write(WrittenJson{fmt::format("{:.{}g}", *number.value, number.digits)});
}

void JsonWriter::write(WrittenJson json) {
  begin_value();
  buffer_ += json.text;
  end_value();
}

void JsonWriter::begin_value() {
  if (std::exchange(after_key_, false) || depth_ == 0) return;
  if (!std::exchange(first_, false)) buffer_ += ',';
  if (std::exchange(on_new_line_, false) || layout_ == Layout::indented) buffer_ += '\n';
  if (layout_ == Layout::indented) buffer_.append(2 * depth_, ' ');
}

void JsonWriter::end_value() {
  constexpr std::size_t piece_size = 1 << 14;
  if (depth_ == 0 && layout_ == Layout::indented) buffer_ += '\n';
  if (depth_ > 0 && buffer_.size() < piece_size) return;
  sink_(buffer_);
  buffer_.clear();
}

JsonWriter& JsonWriter::open(char bracket) {
  begin_value();
  buffer_ += bracket;
  ++depth_;
  first_ = true;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  --depth_;
  if (!std::exchange(first_, false) && layout_ == Layout::indented)
    buffer_.append("\n").append(2 * depth_, ' ');
  buffer_ += bracket;
  end_value();
  return *this;
}

void JsonWriter::append_quoted(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '<'; };
  if (std::ranges::all_of(text, is_plain)) {
    buffer_.append("\"").append(text).append("\"");
    return;
  }
  for (const char byte :
       nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace)) {
    if (byte == '<' && layout_ == Layout::compact) {
      buffer_ += "\\u003c";
    } else {
      buffer_ += byte;
    }
  }
}

}  // namespace holdfast::detail
