#include "input/table/splitter.hpp"

#include <algorithm>
#include <utility>
#include "input/table/source.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

constexpr std::size_t max_columns = 16'384;  // as many as Excel has

void note_fault(Record& record, const char* fault) {
  if (record.fault != nullptr) return;
  record.fault = fault;
  record.fault_column = record.width;
}

std::string unescaped(std::string_view quoted) {
  std::string cell;
  for (std::size_t at = 0; at < quoted.size(); ++at) {
    const char c = quoted[at];
    if (c == '"' || (c == '\r' && quoted.substr(at + 1).starts_with('\n'))) ++at;
    cell += c == '\r' ? '\n' : c;
  }
  return cell;
}

}  // namespace

bool Splitter::next(Record& record) {
  record.after_gap = false;
  while (!rest_.empty()) {
    read_record(record);
    if (!record.cells.empty() || record.fault != nullptr) {
      usual_width_ = record.width;
      record.width = std::max(record.width, dialect_.least_width);
      return true;
    }
    record.after_gap = true;
  }
  return false;
}

// A quote that stands alone in a cell may open a quoted cell, or be a ditto mark. It is the latter if only so
// the rows are as wide as those above.
void Splitter::read_record(Record& record) {
  met_lone_quote_ = false;
  const auto start = rest_;
  const auto first_line = line_;
  read_cells(record);
  if (!met_lone_quote_) return;
  const bool fits = record.fault == nullptr && record.width == usual_width_;
  if (fits && line_ == first_line + 1) return;

  Splitter other{start, dialect_};
  other.line_ = first_line;
  other.lone_quotes_are_dittos_ = true;
  Record with_dittos{.line = 0, .cells = {}, .after_gap = record.after_gap, .rewritten = {}};
  other.read_cells(with_dittos);
  if (with_dittos.fault != nullptr || with_dittos.width != usual_width_) return;
  const auto after = std::pair{other.rest_, other.line_};
  Record below;
  other.read_cells(below);
  if (fits && below.width != usual_width_ && !below.cells.empty()) return;
  record = std::move(with_dittos);
  rest_ = after.first;
  line_ = after.second;
}

void Splitter::read_cells(Record& record) {
  record.line = line_;
  record.cells.clear();
  record.width = 0;
  record.fault = nullptr;
  record.rewritten = nullptr;
  do {
    read_cell(record);
  } while (take_delimiter());
  take(rest_, '\r');
  take(rest_, '\n');
  ++line_;
}

bool Splitter::take_delimiter() {
  if (dialect_.delimiter != ' ') return take(rest_, dialect_.delimiter);
  while (take(rest_, ' ') || take(rest_, '\t')) continue;
  return !rest_.empty() && rest_.front() != '\n' && rest_.front() != '\r';
}

bool Splitter::at_lone_quote() const {
  auto after = rest_.substr(1);
  while (dialect_.delimiter != ' ' && take(after, ' ')) continue;
  return after.empty() || after.front() == dialect_.delimiter || after.front() == '\n' ||
         after.front() == '\r';
}

void Splitter::read_cell(Record& record) {
  ++record.width;
  while (take(rest_, ' ') || (dialect_.delimiter != '\t' && take(rest_, '\t')) ||
         (rest_.starts_with('\xef') && take(rest_, "\ufeff"))) {
  }
  bool has_quote = rest_.starts_with('"');
  if (has_quote && at_lone_quote()) {
    met_lone_quote_ = true;
    has_quote = !lone_quotes_are_dittos_;
  }
  const auto quoted = has_quote ? trimmed(take_quoted(record)) : std::string_view{};
  const auto plain = trimmed(take_plain());
  if (has_quote && !plain.empty()) {
    note_fault(record, "text follows the quote that closes this cell; write a quote inside a cell as \"\"");
  }
  if (record.width > max_columns) {
    note_fault(record, "the row is over the limit of 16384 columns; put each record on a line of its own");
    return;
  }
  const auto cell = plain.empty() ? quoted : plain;
  if (cell.empty()) return;
  if (record.cells.size() + 1 < record.width) record.cells.resize(record.width - 1);
  record.cells.push_back(cell);
}

// Takes nothing if the quote is never closed.
std::string_view Splitter::take_quoted(Record& record) {
  const auto window = rest_.substr(0, max_row_bytes);
  auto end = window.find('"', 1);
  while (end != std::string_view::npos && rest_.substr(end + 1).starts_with('"'))
    end = window.find('"', end + 2);
  if (end == std::string_view::npos) {
    note_fault(record, "the quote that opens this cell is not closed (within 1 MiB); close it or delete it");
    return {};
  }
  const auto cell = window.substr(1, end - 1);
  rest_.remove_prefix(end + 1);
  if (std::ranges::none_of(cell, [](char c) { return c == '"' || c == '\r' || c == '\n'; })) return cell;
  line_ += last_line_of(cell) - 1;
  if (!record.rewritten) record.rewritten = std::make_shared<std::forward_list<std::string>>();
  return record.rewritten->emplace_front(unescaped(cell));
}

std::string_view Splitter::take_plain() {
  const char delimiter = dialect_.delimiter;
  const char also = delimiter == ' ' ? '\t' : delimiter;
  std::size_t end = 0;
  for (; end < rest_.size(); ++end) {
    const char c = rest_[end];
    if (c == delimiter || (c <= '\r' && (c == '\n' || c == '\r' || c == also))) break;
  }
  const std::string_view plain = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return plain;
}

}  // namespace holdfast::detail::table
