#include "report/text/text_layout.hpp"
#include <algorithm>
#include <bit>
#include "output/quoting.hpp"

namespace holdfast::detail {
namespace {

constexpr std::size_t column_gap = 3;
constexpr std::string_view plus_minus_sign = " ± ";

// The main blocks of Unicode that take no column (accents, the later parts of a Korean syllable, joiners),
// and those that take two (East Asian scripts, emoji). wcwidth would need the program to set a locale.
std::size_t width_of_character(char32_t code) {
  const auto in = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (in(0x300, 0x36F) || in(0x1160, 0x11FF) || in(0x200B, 0x200F) || in(0x3099, 0x309A) ||
      in(0xFE00, 0xFE0F))
    return 0;
  const bool wide = in(0x1100, 0x115F) || in(0x2E80, 0xA4CF) || in(0xAC00, 0xD7A3) || in(0xF900, 0xFAFF) ||
                    in(0xFF01, 0xFF60) || in(0x1F300, 0x1FAFF) || in(0x20000, 0x3FFFF);
  return wide ? 2 : 1;
}

std::size_t printed_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t i = 0; i < text.size();) {
    const auto lead = static_cast<unsigned char>(text[i++]);
    char32_t code = lead & (0x7FU >> std::countl_one(lead));
    for (; i < text.size() && (text[i] & 0xC0) == 0x80; ++i)
      code = code << 6U | static_cast<char32_t>(text[i] & 0x3F);
    width += width_of_character(code);
  }
  return width;
}

void pad(std::string& cell, std::size_t width, bool on_left) {
  cell.insert(on_left ? 0 : cell.size(), width - std::min(width, printed_width(cell)), ' ');
}

// Pads the cells of a column after their "±", so that the signs line up when the column is set right.
void align_intervals(std::vector<TextLayout::Row>& rows, std::size_t column) {
  const auto tail = [](const std::string& cell) {
    return printed_width(std::string_view{cell}.substr(std::min(cell.find(plus_minus_sign), cell.size())));
  };
  std::size_t longest = 0;
  for (const auto& row : rows) longest = std::max(longest, tail(row[column]));
  for (std::size_t i = 1; i < rows.size(); ++i) {
    auto& cell = rows[i][column];
    if (!cell.empty()) cell.append(longest - tail(cell), ' ');
  }
}

// Pads every cell to its column's width, and gives the widths: 0 for a column with nothing under its header.
std::vector<std::size_t> align_columns(std::vector<TextLayout::Row>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (auto& row : rows) row.resize(widths.size());
  for (std::size_t column = 0; column < widths.size(); ++column) {
    if (std::all_of(rows.begin() + 1, rows.end(), [&](const auto& row) { return row[column].empty(); }))
      continue;
    if (column > 0) align_intervals(rows, column);
    for (const auto& row : rows) widths[column] = std::max(widths[column], printed_width(row[column]));
    for (auto& row : rows) pad(row[column], widths[column], column > 0);
  }
  return widths;
}

std::size_t end_of_word(std::string_view text) {
  auto end = text.find(' ');
  while (end != std::string_view::npos && text.substr(end).starts_with(plus_minus_sign)) {
    end = text.find(' ', end + plus_minus_sign.size());
  }
  return std::min(end, text.size());
}

}  // namespace

void TextLayout::line(std::string_view text, std::size_t indent) {
  text = text.substr(0, text.find_last_not_of(' ') + 1);
  if (!text.empty()) text_.append(indent, ' ');
  for (const char byte : valid_utf8(text))
    text_ += static_cast<unsigned char>(byte) < ' ' || byte == '\x7f' ? ' ' : byte;
  text_ += '\n';
}

void TextLayout::gap() {
  if (!text_.empty() && !text_.ends_with("\n\n")) text_ += '\n';
}

void TextLayout::heading(std::string_view title) {
  gap();
  paragraph(title, 0);
}

void TextLayout::paragraph(std::string_view text, std::size_t indent) {
  std::string current;
  while (!text.empty()) {
    const auto word = text.substr(0, end_of_word(text));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    if (!current.empty() && indent + printed_width(current) + printed_width(word) > width) {
      line(current, indent);
      current.clear();
    }
    current.append(word).append(" ");
  }
  if (!current.empty()) line(current, indent);
}

void TextLayout::verbatim(std::string_view text, std::size_t indent) {
  while (!text.empty()) {
    const auto end = std::min(text.find('\n'), text.size() - 1) + 1;
    line(text.substr(0, text[end - 1] == '\n' ? end - 1 : end), indent);
    text.remove_prefix(end);
  }
}

void TextLayout::columns(const std::vector<std::string>& items) {
  constexpr std::size_t indent = 2;
  constexpr std::size_t widest = 40;  // a longer item, such as a path, takes several columns
  std::size_t step = 1;
  for (const auto& item : items) {
    if (printed_width(item) <= widest) step = std::max(step, printed_width(item) + column_gap);
  }
  std::string row;
  for (const auto& item : items) {
    if (!row.empty() && indent + printed_width(row) + printed_width(item) > width) {
      line(row, indent);
      row.clear();
    }
    row += item;
    pad(row, (printed_width(row) + column_gap + step - 1) / step * step, false);
  }
  if (!row.empty()) line(row, indent);
}

void TextLayout::table(const std::vector<Row>& rows) {
  if (rows.size() < 2) return;
  auto cells = rows;
  for (Row& row : cells) {
    for (std::string& cell : row) cell = valid_utf8(cell);
  }
  const auto widths = align_columns(cells);
  constexpr std::size_t indent = 2;
  for (std::size_t next = 1; next < widths.size();) {
    if (next > 1) gap();
    std::vector<std::size_t> columns;
    for (auto used = indent + widths[0]; next < widths.size(); ++next) {
      if (widths[next] == 0) continue;
      used += column_gap + widths[next];
      if (used > width && !columns.empty()) break;
      columns.push_back(next);
    }
    for (const auto& row : cells) {
      auto text = row[0];
      for (const auto column : columns) text.append(column_gap, ' ').append(row[column]);
      const bool is_empty_header = &row == &cells.front() && text.find_first_not_of(' ') == std::string::npos;
      if (!is_empty_header) line(text, indent);
    }
  }
}

}  // namespace holdfast::detail
