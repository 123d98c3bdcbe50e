#include <holdfast/io/table/table.hpp>
#include "input/table/view.hpp"

namespace holdfast {

std::string Table::Row::text(std::string_view column) const { return cell(column).text(); }

bool Table::Row::blank(std::string_view column) const { return cell(column).text().empty(); }

double Table::Row::number(std::string_view column) const { return cell(column).number(); }

std::int64_t Table::Row::integer(std::string_view column) const { return cell(column).integer(); }

double Table::Row::time(std::string_view column) const { return cell(column).time(table_.view_->origin); }

double Table::Row::duration(std::string_view column) const { return cell(column).duration(); }

double Table::Row::hour_of_day(std::string_view column) const { return cell(column).hour_of_day(); }

std::string Table::Row::date(std::string_view column) const { return cell(column).date(); }

std::size_t Table::Row::line() const {
  return table_.view_->contents->grid().line(detail::table::Access::number(*this));
}

void Table::Row::refuse(std::string_view column, std::string_view cause) const { cell(column).refuse(cause); }

detail::table::Cell Table::Row::cell(std::string_view column) const {
  const auto& contents = *table_.view_->contents;
  return {contents, detail::table::Access::number(*this), contents.columns().named(column)};
}

}  // namespace holdfast
