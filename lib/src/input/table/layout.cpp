#include "input/table/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <tuple>
#include <utility>
#include "input/table/header.hpp"
#include "input/table/kind.hpp"
#include "input/table/mapping.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

using Records = std::vector<Record>;

constexpr std::size_t sample_rows = 100;

// Excel's way to name the delimiter is a first line such as "sep=;".
std::optional<char> declared_delimiter(std::string_view text) {
  take(text, '"');
  if (text.size() < 5 || key_of(text.substr(0, 4)) != "sep=") return {};
  return text[4];
}

Records first_records(std::string_view text, Dialect dialect, const Request& request) {
  const std::size_t first_line =
      std::max<std::size_t>(declared_delimiter(text) ? 2 : 1, request.options.header.value_or(0));
  Splitter splitter{text, dialect};
  Records records;
  for (Record record; records.size() < sample_rows && splitter.next(record);) {
    if (record.line >= first_line && !is_rule(record)) records.push_back(record);
  }
  if (!records.empty()) return records;
  if (request.options.header > 1U) {
    refuse_file(request.name, fmt::format("{} is {}, but the file ends before that line",
                                          request.name_of("header"), first_line));
  }
  refuse_file(request.name, "the file is empty; it needs a header and rows");
}

struct Candidate {
  Layout layout;
  int fit = 0;          // the rows as wide as the header, less those that would be refused
  bool is_even = true;  // they are all that wide
  bool may_be_decimals = false;

  bool splits() const { return layout.first.width > 1; }
  bool beats(const Candidate& other) const {
    return std::tuple{layout.has_names, splits(), fit} >
           std::tuple{other.layout.has_names, other.splits(), other.fit};
  }
};

Layout place_header(std::span<const Record>& records, Dialect dialect, const Request& request) {
  const auto& options = request.options;
  const auto named = [&](const Record& record) { return has_wanted_columns(record.cells, options); };
  std::size_t header = options.header ? 0 : header_index(records);
  if (!options.header && !named(records[header])) {
    const auto found = std::ranges::find_if(records, named);
    if (found != records.end()) header = static_cast<std::size_t>(found - records.begin());
  }
  // Two full rows of words that are no known units are the names of groups of columns, and then those of the
  // columns.
  if (const auto top = records.subspan(header);
      !options.header && options.columns.empty() && !request.rows_are_choices &&
      has_row_of_units(top, false) && !has_row_of_units(top, true) &&
      top[1].cells.size() >= top[0].cells.size() &&
      std::ranges::all_of(top[1].cells, [](std::string_view cell) { return is_text(kind_of(cell)); })) {
    ++header;
  }
  records = records.subspan(header);
  Layout layout{
      .dialect = dialect, .first = records.front(), .titles = header, .has_names = named(records.front())};
  layout.has_header = options.header
                          ? *options.header != 0
                          : (!options.columns.empty() && layout.has_names) || !starts_with_data(records);
  if (layout.has_header && has_row_of_units(records, request.rows_are_choices)) layout.units = records[1];
  return layout;
}

Candidate try_dialect(std::string_view text, Dialect dialect, const Request& request) {
  const auto records = first_records(text, dialect, request);
  std::span<const Record> rows = records;
  Candidate candidate{place_header(rows, dialect, request)};
  const auto width = rows.front().width;
  candidate.may_be_decimals = dialect.delimiter == ',' && !candidate.layout.has_header && width > 1;
  for (const auto& row : rows.first(width > 1 ? rows.size() : 0)) {
    if (row.fault != nullptr || row.width == 1 || row.cells.size() > width) {
      --candidate.fit;
    } else if (row.width == width) {
      ++candidate.fit;
    }
    candidate.is_even = candidate.is_even && row.width == width;
    const bool is_decimal = row.cells.size() <= 2 && !row.cells.empty() &&
                            read_number(fmt::format("{},{}", row.cells[0], row.cells.back())).with_comma;
    if (!is_decimal) candidate.may_be_decimals = false;
  }
  return candidate;
}

// Spaces also stand inside names, dates, durations and large numbers, so they part cells only if all rows
// agree.
Layout spaced_or_single(Layout single, std::string_view text, const Request& request) {
  const auto& options = request.options;
  if (!options.columns.empty() && single.has_names) return single;
  auto spaced = try_dialect(text, {' '}, request);
  if (!spaced.splits() || spaced.fit < 2) return single;
  if (!options.columns.empty() && spaced.layout.has_names) return std::move(spaced.layout);

  const auto lines = first_records(text, {}, request);
  const auto last_kind = lines.back().cells.empty() ? Kind::blank : kind_of(lines.back().cells[0]);
  const auto is_one_value = [&](const Record& line) {
    return line.line <= spaced.layout.first.line || (!line.cells.empty() && is_value(kind_of(line.cells[0])));
  };
  const auto parts = first_records(text, {' '}, request);
  const bool has_values =
      std::ranges::any_of(parts.back().cells, [](auto cell) { return is_value(kind_of(cell)); });
  if (!spaced.is_even || !has_values) return single;
  if (!std::ranges::all_of(lines, is_one_value))
    return is_value(last_kind) && last_kind != Kind::number ? single : spaced.layout;
  if (last_kind != Kind::number) return single;
  refuse_line(request.name, lines.back().line,
              fmt::format("{} could be one number or several cells; {}", shown(lines.back().cells[0]),
                          request.advice("delimiter", "space or none")));
}

}  // namespace

bool has_wanted_header(std::string_view text, const Request& request, Dialect dialect) {
  Splitter splitter{text, dialect};
  for (Record record; splitter.next(record);) {
    if (has_wanted_columns(record.cells, request.options)) return true;
  }
  return false;
}

Layout find_layout(std::string_view text, const Request& request, const std::optional<Dialect>& known) {
  const auto& options = request.options;
  if (known) return try_dialect(text, *known, request).layout;
  if (const auto given = options.delimiter != 0 ? options.delimiter : declared_delimiter(text)) {
    return try_dialect(text, {*given}, request).layout;
  }
  // Of equals the first wins. Commas come last, since they also turn up in numbers and in prose.
  auto best = try_dialect(text, {}, request);
  for (const char delimiter : {'\t', ';', '|', ','}) {
    auto candidate = try_dialect(text, {delimiter}, request);
    if (candidate.may_be_decimals && options.decimal_mark == ',') continue;
    if (candidate.beats(best)) best = std::move(candidate);
  }
  if (best.may_be_decimals && options.decimal_mark == 0) {
    refuse_line(
        request.name, best.layout.first.line,
        "without a header, the comma could part two columns or be a decimal comma; add a header, or " +
            request.advice("decimal_mark", "point or comma"));
  }
  return best.splits() ? std::move(best.layout) : spaced_or_single(std::move(best.layout), text, request);
}

}  // namespace holdfast::detail::table
