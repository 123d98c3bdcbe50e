#include "input/table/layout.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <tuple>
#include <utility>
#include "input/table/date.hpp"
#include "input/table/number.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

using Records = std::vector<Record>;

constexpr std::size_t sample_rows = 100;
constexpr std::size_t max_title_rows = 30;

// Excel's way to name the delimiter is a first line such as "sep=;".
std::optional<char> declared_delimiter(std::string_view text) {
  take(text, "\"");
  if (text.size() < 5 || key_of(text.substr(0, 4)) != "sep=") return {};
  return text[4];
}

Records first_records(std::string_view text, char delimiter) {
  const std::size_t first_line = declared_delimiter(text) ? 2 : 1;
  Splitter splitter{text, delimiter};
  Records records;
  for (Record record; records.size() < sample_rows && splitter.next(record);) {
    if (record.line >= first_line) records.push_back(record);
  }
  return records;
}

bool is_value(const std::string& cell) {
  return read_number(cell).valid() || read_moment(cell) ||
         is_one_of(key_of(cell), {"na", "n/a", "#n/a", "nan", "inf", "null"});
}

// A mistyped number must not pass for a name: the rows above it would be lost as a title.
bool is_like_value(const std::string& cell) {
  return !cell.empty() &&
         (is_value(cell) || is_digit(cell[0]) || is_one_of(cell.substr(0, 1), {"-", "?", "<", ">", "~"}) ||
          (cell[0] == '#' && cell.size() > 1 && cell[1] >= 'A' && cell[1] <= 'Z'));
}

bool has_values(const Record& record) {
  return std::any_of(record.cells.begin(), record.cells.end(), is_like_value);
}

bool has_only_values(const Record& record) {
  return std::all_of(record.cells.begin(), record.cells.end(),
                     [](const std::string& cell) { return cell.empty() || is_value(cell); });
}

std::size_t filled_cells(const Record& record) {
  return record.cells.size() -
         static_cast<std::size_t>(std::count(record.cells.begin(), record.cells.end(), ""));
}

bool has_digits(const Record& record) {
  return std::any_of(record.cells.begin(), record.cells.end(),
                     [](const std::string& cell) { return std::any_of(cell.begin(), cell.end(), is_digit); });
}

// Whether `row` is a title, a comment or a note, if `header` is a row of names below it and `body` the row
// after that.
bool is_title(const Record& row, const Record& header, const Record* body) {
  if (row.cells.empty()) return true;
  if (has_only_values(row)) return false;
  const auto& start = row.cells[0];
  const bool is_sparser = filled_cells(row) < filled_cells(header);
  if (is_sparser && (row.cells.size() < header.cells.size() || filled_cells(row) == 1)) return true;
  if (body == nullptr || !has_values(*body) || filled_cells(*body) > filled_cells(header)) return false;
  // From here on, `header` stands right above values.
  if (is_sparser || header.after_gap || row.width != header.width || start.starts_with('#')) return true;
  // In a single column, nothing but the wording tells a title and a name from a name and a bad value.
  return header.width == 1 && start.find(' ') != std::string::npos && !has_digits(header);
}

// The header is the first row, unless a later row of names has nothing but titles above it.
std::size_t header_index(const Records& records) {
  std::size_t best = 0;
  for (std::size_t i = 1; i < std::min(records.size(), max_title_rows + 1); ++i) {
    const auto& row = records[i];
    if (row.cells.empty() || has_values(row)) continue;
    const auto* body = i + 1 < records.size() ? &records[i + 1] : nullptr;
    const auto above = std::span{records}.subspan(best, i - best);
    // Values that fill the width are data, and no later row may turn them into a title.
    const auto is_data = [&](const Record& other) {
      return has_values(other) && filled_cells(other) >= filled_cells(row) && !has_values(above[0]) &&
             above[0].cells.size() >= other.cells.size();
    };
    const auto titles = [&](const Record& other) { return !is_data(other) && is_title(other, row, body); };
    if (std::all_of(above.begin(), above.end(), titles)) best = i;
  }
  return best;
}

bool has_names(const Record& record, const std::vector<std::string>& names) {
  return std::all_of(names.begin(), names.end(), [&](const std::string& name) {
    const auto key = key_of(name);
    return std::any_of(record.cells.begin(), record.cells.end(),
                       [&](const std::string& cell) { return key_of(cell) == key; });
  });
}

struct Candidate {
  Layout layout;
  bool has_names = false;
  int fit = 0;  // the rows as wide as the header, less those that would be refused
  bool may_be_decimals = false;

  bool splits() const { return layout.first.width > 1; }
  bool beats(const Candidate& other) const {
    return std::tuple{has_names, splits(), fit} > std::tuple{other.has_names, other.splits(), other.fit};
  }
};

Candidate try_delimiter(const Records& records, char delimiter, const std::vector<std::string>& names) {
  const auto named = [&](const Record& record) { return has_names(record, names); };
  auto header = records.begin() + static_cast<std::ptrdiff_t>(header_index(records));
  if (!named(*header)) {
    if (const auto found = std::find_if(records.begin(), records.end(), named); found != records.end()) {
      header = found;
    }
  }
  Candidate candidate{{delimiter, *header, !has_only_values(*header) || (!names.empty() && named(*header))},
                      named(*header)};
  candidate.may_be_decimals = delimiter == ',' && !candidate.layout.has_header;
  for (auto row = header; row != records.end() && header->width > 1; ++row) {
    if (row->fault != nullptr || row->width == 1 || row->cells.size() > header->width) {
      --candidate.fit;
    } else if (row->width == header->width) {
      ++candidate.fit;
    }
    const bool is_decimal = row->cells.size() <= 2 && !row->cells.empty() &&
                            read_number(row->cells[0] + ',' + row->cells.back()).with_comma;
    if (!is_decimal) candidate.may_be_decimals = false;
  }
  return candidate;
}

}  // namespace

Layout find_layout(std::string_view text, std::string_view name, const TableOptions& options) {
  const auto given = options.delimiter != 0 ? options.delimiter : declared_delimiter(text);
  // Of equals the first wins. Commas come last, since they also turn up in numbers and in prose.
  const auto delimiters = given ? std::string{*given} : std::string{no_delimiter, '\t', ';', '|', ','};
  std::optional<Candidate> best;
  for (const char delimiter : delimiters) {
    const auto records = first_records(text, delimiter);
    if (records.empty()) refuse_file(name, "the file is empty; it needs a header and rows");
    auto candidate = try_delimiter(records, delimiter, options.columns);
    if (!given && candidate.may_be_decimals && options.decimal_mark == ',') continue;
    if (!best || candidate.beats(*best)) best = std::move(candidate);
  }
  if (!given && best->may_be_decimals && options.decimal_mark == 0) {
    refuse_line(name, best->layout.first.line,
                "without a header, the comma could part two columns or be a decimal comma; add a header");
  }
  return std::move(best->layout);
}

}  // namespace holdfast::detail::table
