#include "input/table/grid.hpp"

#include <fmt/format.h>

#include <algorithm>
#include "input/table/header.hpp"
#include "input/table/source.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

bool is_ditto(std::string_view cell) {
  return cell.size() <= 5 && !is_letter(cell.front()) && is_among(cell, "\" '' 〃 ” “ „ ″ -\"- -„- -”-");
}

}  // namespace

class Grid::Reader {
 public:
  Reader(Grid& grid, const Layout& layout, const Request& request)
      : grid_{grid}, layout_{layout}, first_{layout.first}, request_{request} {
    for (const auto& word : request.options.missing) missing_keys_.push_back(key_of(word));
  }

  void read(std::string_view text) {
    check(first_);
    grid_.text_.reserve(text.size());
    Splitter splitter{text, layout_.dialect};
    for (Record record; splitter.next(record);) {
      if (record.line < first_.line || is_heading(record)) continue;
      if (is_remark(record)) {
        remarks_.push_back(record.line);
        continue;
      }
      check(record);
      add(record);
    }
  }

  void tell(std::vector<std::string>& notes) const {
    if (layout_.titles > 0)
      notes.push_back(fmt::format("skipped what stands above line {} as a title", first_.line));
    if (layout_.units)
      notes.push_back(fmt::format("took line {} for the units of the columns", layout_.units->line));
    if (!layout_.has_header && !request_.options.header && first_has_text()) {
      notes.push_back(fmt::format("took line {} for a row, as it is like those below; if it is a header, {}",
                                  first_.line, request_.advice("header", fmt::to_string(first_.line))));
    }
    if (layout_.has_header && !request_.options.header && first_has_numbers()) {
      notes.push_back(fmt::format("took line {} for the header, though it has numbers; if it is a row, {}",
                                  first_.line, request_.advice("header", "none")));
    }
    if (!remarks_.empty()) notes.push_back(fmt::format("skipped {} as a remark", shown_rows(remarks_)));
    if (!dittos_.empty())
      notes.push_back(fmt::format("read the ditto marks in {} as the cells above", shown_rows(dittos_)));
  }

 private:
  bool first_has_text() const {
    return std::ranges::any_of(first_.cells, [](std::string_view cell) { return is_text(kind_of(cell)); });
  }
  bool first_has_numbers() const {
    return std::ranges::any_of(first_.cells,
                               [](std::string_view cell) { return kind_of(cell) == Kind::number; });
  }

  // Files that were joined end to end repeat their header.
  bool is_heading(const Record& record) const {
    if (record.fault != nullptr) return false;
    if (!is_digit(record.cells.back().front()) && is_rule(record)) return true;
    if (!layout_.has_header) return false;
    const auto repeats = [&](const Record& row) {
      return record.line == row.line || (first_.cells.size() > 1 && record.cells == row.cells);
    };
    return repeats(first_) || (layout_.units && repeats(*layout_.units));
  }

  // A comment or a footnote has nothing but words in the first of several columns.
  bool is_remark(const Record& record) const {
    if (record.cells.size() != 1 || first_.cells.size() < 2 || record.fault != nullptr) return false;
    const auto cell = record.cells.front();
    if (!is_text(kind_of(cell))) return false;
    if (record.width == 1 && cell.starts_with('#')) return true;
    if (cell.find(' ') == std::string_view::npos || grid_.size() == 0) return false;
    if (record.width == 1 || is_value(grid_.look(grid_.size() - 1, 0).kind())) return true;
    return !request_.rows_are_choices && (record.after_gap || cell.find(": ") != std::string_view::npos);
  }

  [[noreturn]] void refuse(const Record& record, std::size_t column, std::string_view cause) const {
    throw Error{fmt::format("{}, line {}, column {}: {}", request_.name, record.line, column, cause)};
  }

  void check(const Record& record) const {
    if (record.fault != nullptr) refuse(record, record.fault_column, record.fault);
    if (record.width == 1 && first_.cells.size() > 1) {
      refuse(record, 1,
             fmt::format("{} stands alone, but line {} has {} cells; complete the row or delete it",
                         shown(record.cells[0]), first_.line, first_.cells.size()));
    }
    if (record.rewritten) check_no_rows_inside(record);
    // A delimiter too many pushes a cell into the blank end of a padded header, so that is no safe place.
    if (record.width <= first_.width || record.cells.size() <= first_.cells.size()) return;
    refuse(record, record.cells.size(),
           fmt::format("the row has {} cells, but line {} has {}; name every column, and put quotes around "
                       "a cell that has {} in it",
                       record.cells.size(), first_.line, first_.cells.size(),
                       shown({&layout_.dialect.delimiter, 1})));
  }

  // A stray quote pairs with the next one, and takes the rows between them into one cell.
  void check_no_rows_inside(const Record& record) const {
    for (std::size_t i = 0; i < record.cells.size(); ++i) {
      const auto second_line = record.cells[i].find('\n');
      if (second_line == std::string_view::npos) continue;
      Record inside;
      if (!Splitter{record.cells[i].substr(second_line), layout_.dialect}.next(inside) || inside.width <= i)
        continue;
      std::size_t alike = 0;
      std::size_t values = 0;
      for (std::size_t j = 0; j < record.cells.size() && (j < i || inside.width == first_.width); ++j) {
        const auto kind = kind_of(record.cells[j]);
        if (j == i || !is_value(kind)) continue;
        ++values;
        alike += j < inside.cells.size() && kind_of(inside.cells[j]) == kind ? 1 : 0;
      }
      if (values == 0 || alike < values || inside.width < 2) continue;
      refuse(record, i + 1,
             "the quote that opens this cell takes in the rows below it; close it or delete it");
    }
  }

  void add(const Record& record) {
    const auto row = grid_.size();
    grid_.rows_.push_back({static_cast<std::uint32_t>(record.line),
                           static_cast<std::uint32_t>(grid_.looks_.size()),
                           static_cast<std::uint16_t>(record.cells.size()), record.after_gap});
    for (std::size_t i = 0; i < record.cells.size(); ++i) {
      auto look = look_of(record.cells[i]);
      if (!missing_keys_.empty() && std::ranges::count(missing_keys_, key_of(record.cells[i])) > 0) {
        look = Look{Kind::missing};
      }
      if (look.kind() == Kind::word && row > 0 && is_ditto(record.cells[i])) {
        if (dittos_.empty() || dittos_.back() != record.line) dittos_.push_back(record.line);
        look = grid_.look(row - 1, i);
        grid_.text_ += std::string{grid_.cell(row - 1, i)};
        if (grid_.text_.size() / 3 > request_.options.max_bytes)
          refuse_size(request_, "with its ditto marks filled in, the table");
      } else {
        grid_.text_ += record.cells[i];
      }
      grid_.bounds_.push_back(static_cast<std::uint32_t>(grid_.text_.size()));
      grid_.looks_.push_back(look);
    }
  }

  Grid& grid_;
  const Layout& layout_;
  const Record& first_;
  const Request& request_;
  std::vector<std::string> missing_keys_;
  std::vector<std::size_t> remarks_;  // lines
  std::vector<std::size_t> dittos_;
};

Grid::Grid(std::string_view text, const Request& request, const std::optional<Dialect>& dialect,
           std::vector<std::string>& notes) {
  const auto layout = find_layout(text, request, dialect);
  Reader reader{*this, layout, request};
  reader.read(text);
  reader.tell(notes);
  delimiter = layout.dialect.delimiter;
  has_header = layout.has_header;
  header_line = layout.first.line;
  if (has_header) names.assign(layout.first.cells.begin(), layout.first.cells.end());
  if (layout.units) units.assign(layout.units->cells.begin(), layout.units->cells.end());
  names.resize(layout.first.width);
  units.resize(layout.first.width);
}

}  // namespace holdfast::detail::table
