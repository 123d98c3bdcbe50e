#include "input/table/workbook/sheet.hpp"

#include <algorithm>
#include <map>
#include "input/table/source.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

constexpr std::size_t columns_in_a_sheet = 16'384;
constexpr std::size_t rows_in_any_sheet = std::size_t{1} << 21;  // twice as many as Excel has

// Text in several fonts comes in runs. Phonetic hints (rPh) are no part of it.
std::string rich_text(pugi::xml_node holder) {
  std::string text;
  for (auto child = holder.first_child(); !child.empty(); child = child.next_sibling()) {
    const auto name = local_name(child.name());
    if (name == "t") text += child.child_value();
    if (name == "r") text += child_named(child, "t").child_value();
  }
  // A row of the sheet is to be one line.
  for (auto at = text.find("_x000D_"); at != std::string::npos; at = text.find("_x000D_", at))
    text.replace(at, 7, 7, ' ');
  std::ranges::replace_if(text, [](char c) { return c == '\n' || c == '\r'; }, ' ');
  return text;
}

// The column of "BC12", from 1; 0 if the cell does not say.
std::size_t column_of(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter < 'A' || letter > 'Z') break;
    column = column * 26 + static_cast<std::size_t>(letter - 'A' + 1);
  }
  return column;
}

void append_cell(std::string& line, std::string_view cell) {
  if (std::ranges::none_of(cell, [](char c) { return c == ',' || c == '"' || c == '\n' || c == '\r'; })) {
    line += cell;
    return;
  }
  line += '"';
  for (const char c : cell) line.append(c == '"' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  line += '"';
}

}  // namespace

SheetReader::SheetReader(const Archive& archive, const Request& request, bool counts_from_1904)
    : archive_{archive},
      request_{request},
      style_{counts_from_1904, request.options.decimal_mark == ',' ? ',' : '.'} {}

void SheetReader::read_strings(const std::string& part) {
  archive_.for_each(part, "si", [&](pugi::xml_node item) {
    strings_ += rich_text(item);
    bounds_.push_back(static_cast<std::uint32_t>(strings_.size()));
    if (strings_.size() + 4 * bounds_.size() > request_.options.max_bytes)
      refuse_size(request_, "the workbook's text");
    return true;
  });
}

void SheetReader::read_styles(const std::string& part) {
  pugi::xml_document document;
  const auto styles = archive_.load(part, document);
  std::map<int, CellFormat> own;
  for (const auto format : child_named(styles, "numFmts").children()) {
    own[format.attribute("numFmtId").as_int()] = read_cell_format(format.attribute("formatCode").value());
  }
  for (const auto style : child_named(styles, "cellXfs").children()) {
    const int number = style.attribute("numFmtId").as_int();
    const auto found = own.find(number);
    formats_.push_back(found != own.end() ? found->second : built_in_format(number));
  }
}

std::string SheetReader::text_of(pugi::xml_node cell) const {
  const std::string_view type = cell.attribute("t").value();
  if (type == "inlineStr") return rich_text(child_named(cell, "is"));
  const auto value = child_named(cell, "v");
  const std::string_view stored = value.child_value();
  if (stored.empty()) {
    // A formula that was never worked out must not pass for a blank.
    const auto formula = child_named(cell, "f");
    return formula.empty() || type == "str" ? std::string{} : std::string{"="} + formula.child_value();
  }
  if (type == "s") {
    const std::size_t index = value.text().as_uint(~0U);
    if (index + 1 >= bounds_.size()) archive_.refuse_damaged("a cell refers to text that is not there");
    return strings_.substr(bounds_[index], bounds_[index + 1] - bounds_[index]);
  }
  if (type == "b") return stored == "0" ? "FALSE" : "TRUE";
  if (!type.empty() && type != "n") return std::string{stored};
  const std::size_t style = cell.attribute("s").as_uint();
  static const CellFormat general;
  return cell_text(stored, style < formats_.size() ? formats_[style] : general, style_);
}

// Gives whether the row holds anything.
bool SheetReader::add_row(pugi::xml_node row, SheetText& sheet) {
  std::size_t column = 0;
  std::size_t written = 1;
  const auto start = sheet.text.size();
  for (auto cell = row.first_child(); !cell.empty(); cell = cell.next_sibling()) {
    if (local_name(cell.name()) != "c") continue;
    const auto stated = column_of(cell.attribute("r").value());
    if (stated != 0 && stated <= column) archive_.refuse_damaged("the cells of a row are out of order");
    column = std::max(stated, column + 1);
    if (column > columns_in_a_sheet) archive_.refuse_damaged("a row is over the limit of 16384 columns");
    const auto text = text_of(cell);
    if (text.empty()) continue;
    append_cell(sheet.text.append(column - written, ','), text);
    written = column;
    // The table keeps five bytes for each cell, also for the blanks before one that stands far to the right.
    if (sheet.text.size() + 4 * (cells_ + written) > request_.options.max_bytes)
      refuse_size(request_, "the sheet");
  }
  cells_ += written;
  sheet.dialect.least_width = std::max(sheet.dialect.least_width, written);
  return sheet.text.size() > start;
}

SheetText SheetReader::read(const std::string& part, std::size_t most_rows) {
  SheetText sheet;
  hidden_rows_.clear();
  cells_ = 0;
  std::size_t number = 0;
  std::size_t line = 1;
  std::size_t filled = 0;
  archive_.for_each(part, "row", [&](pugi::xml_node row) {
    const std::size_t stated = row.attribute("r").as_uint();
    if (stated != 0 && stated <= number) archive_.refuse_damaged("its rows are out of order");
    number = std::max(stated, number + 1);
    if (number > rows_in_any_sheet) archive_.refuse_damaged("it has more rows than a sheet can");
    sheet.text.append(number - line, '\n');
    line = number;
    if (!add_row(row, sheet)) return true;
    if (row.attribute("hidden").as_bool()) hidden_rows_.push_back(number);
    return ++filled < most_rows;
  });
  if (filled == 0) sheet.text.clear();
  return sheet;
}

}  // namespace holdfast::detail::table
