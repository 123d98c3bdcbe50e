#include "input/table/splitter.hpp"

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

}  // namespace

bool Splitter::next(Record& record) {
  record.after_gap = false;
  while (!rest_.empty()) {
    read_record(record);
    if (!record.cells.empty() || record.fault != nullptr) return true;
    record.after_gap = true;
  }
  return false;
}

void Splitter::read_record(Record& record) {
  record.line = line_;
  record.cells.clear();
  record.width = 0;
  record.fault = nullptr;
  do {
    read_cell(record);
  } while (take(rest_, {&delimiter_, 1}));
  take(rest_, "\r");
  take(rest_, "\n");
  ++line_;
}

void Splitter::read_cell(Record& record) {
  ++record.width;
  while (!rest_.starts_with(delimiter_) && (take(rest_, " ") || take(rest_, "\t") || take(rest_, "\ufeff"))) {
  }
  std::string quoted;
  const bool has_quote = rest_.starts_with('"');
  if (has_quote && !take_quoted(quoted)) {
    note_fault(record, "the quote that opens this cell is not closed (within 1 MiB); close it or delete it");
  }
  const auto plain = trimmed(take_plain());
  if (has_quote && !plain.empty()) {
    note_fault(record, "text follows the quote that closes this cell; write a quote inside a cell as \"\"");
  }
  if (record.width > max_columns) {
    note_fault(record, "the row is over the limit of 16384 columns; put each record on a line of its own");
    return;
  }
  const auto cell = plain.empty() ? trimmed(quoted) : plain;
  if (cell.empty()) return;
  record.cells.resize(record.width - 1);
  record.cells.emplace_back(cell);
}

// Takes nothing if the quote is never closed.
bool Splitter::take_quoted(std::string& cell) {
  const auto window = rest_.substr(0, max_row_bytes);
  for (std::size_t at = 1; at < window.size(); ++at) {
    const char c = window[at];
    if (c == '"' && !rest_.substr(++at).starts_with('"')) {
      line_ += last_line_of(window.substr(0, at)) - 1;
      rest_.remove_prefix(at);
      return true;
    }
    if (c != '\n' || window[at - 1] != '\r') cell += c == '\r' ? '\n' : c;
  }
  return false;
}

std::string_view Splitter::take_plain() {
  std::size_t end = 0;
  while (end < rest_.size() && rest_[end] != delimiter_ && rest_[end] != '\n' && rest_[end] != '\r') ++end;
  const auto plain = rest_.substr(0, end);
  rest_.remove_prefix(end);
  return plain;
}

}  // namespace holdfast::detail::table
