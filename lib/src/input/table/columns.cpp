#include "input/table/columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

// Threads that share a table would slow each other down by writing at every cell.
void set_once(std::atomic<bool>& flag) {
  if (!flag) flag = true;
}

}  // namespace

Columns::Columns(const Grid& grid, const Request& request, const std::vector<Survey>& surveys)
    : grid_{grid}, request_{request} {
  for (std::size_t position = 0; position < surveys.size(); ++position) {
    Column column{.name = grid.names[position], .position = position, .survey = surveys[position]};
    if (column.name.empty() && column.survey.filled() == 0 && column.survey.count(Kind::missing) == 0)
      continue;
    if (column.name.empty()) column.name = fmt::format("column {}", position + 1);
    column.key = key_of(column.name);
    if (!is_absent(kind_of(grid.units[position]))) column.unit = read_unit(grid.units[position]);
    names_.push_back(column.name);
    in_file_.push_back(column);
    if (auto parts = split_unit(column.name)) {
      column.key = key_of(parts->name);
      column.unit = std::move(parts->unit);
      in_file_.back().unit.duration_format = column.unit.duration_format;
      with_units_.push_back(std::move(column));
    }
  }
}

const Column* Columns::only(const std::deque<Column>& columns, std::string Column::* field,
                            std::string_view wanted) const {
  const Column* found = nullptr;
  for (const auto& column : columns) {
    if (column.*field != wanted) continue;
    if (found != nullptr) {
      refuse(grid_.header_line, column,
             fmt::format("column {} has the same name; rename one of them, or map the name to \"column {}\"",
                         found->position + 1, column.position + 1));
    }
    found = &column;
  }
  return found;
}

bool Columns::has(std::string_view name) const {
  const auto key = key_of(name);
  return std::ranges::any_of(std::array{&mapped_, &in_file_, &with_units_}, [&](const auto* columns) {
    return std::ranges::count(*columns, key, &Column::key) > 0;
  });
}

const Column* Columns::look_up(std::string_view name) const {
  if (const auto* exact = only(mapped_.empty() ? in_file_ : mapped_, &Column::name, name)) return exact;
  const auto key = key_of(name);
  if (const auto* alike = only(mapped_, &Column::key, key)) return alike;
  if (const auto* exact = only(in_file_, &Column::name, name)) return exact;
  if (const auto* alike = only(in_file_, &Column::key, key)) return alike;
  return only(with_units_, &Column::key, key);
}

const Column* Columns::find(std::string_view name) const {
  const Column* found = look_up(name);
  for (std::size_t i = 0; i < mapped_.size(); ++i) {
    if (found == &mapped_[i]) set_once(asked_for_[i]);
  }
  return found;
}

bool Columns::was_passed_over(std::string_view name) const {
  const auto column = std::ranges::find(mapped_, key_of(name), &Column::key);
  return any_named_ && column != mapped_.end() &&
         !asked_for_[static_cast<std::size_t>(column - mapped_.begin())];
}

const Column& Columns::named(std::string_view name) const {
  set_once(any_named_);
  const auto* column = find(name);
  if (column == nullptr) refuse_unknown(name);
  return *column;
}

const Column& Columns::with_unit(const Column& column) const {
  for (const auto& other : with_units_) {
    if (other.position == column.position && other.name == column.name) return other;
  }
  return column;  // NOLINT(bugprone-return-const-ref-from-parameter): it is one of our own
}

void Columns::add(Column column) {
  std::erase_if(names_, [&](const std::string& name) { return key_of(name) == column.key; });
  const auto source = std::ranges::find(names_, column.left->name);
  if (column.operation == 0 && source != names_.end()) {
    *source = column.name;
  } else {
    names_.push_back(column.name);
  }
  // A sum or a difference under a new name is still that.
  if (column.operation == 0) {
    column.operation = column.left->operation;
    column.right = column.left->right;
    column.left = column.left->left;
  }
  mapped_.push_back(std::move(column));
  asked_for_.emplace_back(false);
}

void Columns::resurvey(const std::vector<Survey>& surveys) {
  for (auto* columns : {&in_file_, &with_units_, &mapped_}) {
    for (auto& column : *columns) {
      // The rows that are left out still show how the file writes dates and numbers.
      const auto whole = std::exchange(column.survey, surveys[column.position]);
      if (!whole.date_order.conflicts()) column.survey.date_order = whole.date_order;
      if (!whole.decimal_mark.conflicts()) column.survey.decimal_mark = whole.decimal_mark;
    }
  }
}

void Columns::refuse(std::size_t line, const Column& column, std::string_view cause) const {
  const auto& name = column.operation != 0 || grid_.names[column.position].empty()
                         ? column.name
                         : grid_.names[column.position];
  throw Error{fmt::format("{}, line {}, column {} ({}): {}", request_.name, line, column.position + 1,
                          shown(name), cause)};
}

void Columns::refuse_unknown(std::string_view name, std::string_view asked_by) const {
  std::vector<std::string> names;
  names.reserve(in_file_.size());
  for (const auto& column : in_file_) names.push_back(column.name);
  auto cause = fmt::format(
      "there is no column {}{}{}; {} {}", shown(name), asked_by.empty() ? "" : " for ", asked_by,
      grid_.has_header ? "the header has" : "the file has no header, so add one, or use", shown_list(names));
  if (asked_by.empty()) {
    cause += "; to take one of them for it, " + request_.advice("map", shown(std::string{name} + "=COLUMN"));
  }
  refuse_line(request_.name, grid_.header_line, cause);
}

}  // namespace holdfast::detail::table
