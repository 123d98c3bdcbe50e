#include "input/table/mapping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

using NameTest = std::function<bool(std::string_view)>;

struct Formula {
  std::string_view left;
  char operation = 0;
  std::string_view right{};
  Unit unit{};
};

std::pair<std::string_view, std::string_view> sides_of(std::string_view map) {
  const auto equals = map.find('=');
  if (equals == std::string_view::npos) return {};
  return {trimmed(map.substr(0, equals)), trimmed(map.substr(equals + 1))};
}

std::optional<Formula> read_terms(std::string_view text, const NameTest& is_column) {
  // Names ignore hyphens and may hold signs themselves, so each sign is tried.
  const bool has_spaced_sign =
      text.find(" - ") != std::string_view::npos || text.find(" + ") != std::string_view::npos;
  if (!has_spaced_sign && is_column(text)) return Formula{text};
  for (auto at = text.find_first_of("+-"); at != std::string_view::npos;
       at = text.find_first_of("+-", at + 1)) {
    Formula formula{trimmed(text.substr(0, at)), text[at], trimmed(text.substr(at + 1))};
    if (is_column(formula.left) && is_column(formula.right)) return formula;
  }
  return is_column(text) ? std::optional{Formula{text}} : std::nullopt;
}

std::optional<Formula> read_formula(std::string_view text, const NameTest& is_column) {
  if (auto formula = read_terms(text, is_column)) return formula;
  const auto in = text.rfind(" in ");
  if (in == std::string_view::npos) return {};
  auto formula = read_terms(trimmed(text.substr(0, in)), is_column);
  if (formula) formula->unit = read_unit(text.substr(in + 4));
  return formula && formula->unit.is_known() ? formula : std::nullopt;
}

// The part of a formula to blame for its failure.
std::string_view unknown_name_in(std::string_view text, const NameTest& is_column) {
  const auto sign = std::min(text.find(" - "), text.find(" + "));
  if (sign == std::string_view::npos) return text;
  const auto left = trimmed(text.substr(0, sign));
  return is_column(left) ? trimmed(text.substr(sign + 3)) : left;
}

// "column 3" is the third of the file, whatever its name.
const Column* source_column(const Columns& columns, std::string_view name) {
  const auto key = key_of(name);
  const Column* found = nullptr;
  for (const auto& column : columns.in_file()) {
    if (key == fmt::format("column{}", column.position + 1)) found = &column;
  }
  // The file's own names come first, so that two maps can swap columns.
  const auto is_named = [&](const Column& column) { return column.key == key; };
  if (std::ranges::count_if(columns.in_file(), is_named) == 1) {
    found = &*std::ranges::find_if(columns.in_file(), is_named);
  } else if (columns.has(name)) {
    found = columns.find(name);
  }
  return found == nullptr ? nullptr : &columns.with_unit(*found);
}

Column mapped_column(const Columns& columns, std::string_view name, const Formula& formula) {
  const auto* left = source_column(columns, formula.left);
  Column column{.name = std::string{name},
                .key = key_of(name),
                .position = left->position,
                .survey = left->survey,
                .unit = formula.unit,
                .operation = formula.operation,
                .left = left};
  if (formula.operation != 0) {
    column.right = source_column(columns, formula.right);
  } else if (column.unit.word.empty()) {
    // A column that is called "minutes" holds minutes, whatever it is called now.
    const bool is_unit_name = left->unit.word.empty() && left->key.size() > 3 && left->key.ends_with('s');
    column.unit = is_unit_name && seconds_in(left->name) != 0 ? read_unit(left->name) : left->unit;
  }
  return column;
}

}  // namespace

void check_map(std::string_view map) {
  const auto [name, formula] = sides_of(map);
  if (key_of(name).empty() || formula.empty()) {
    throw Error{shown(map) + " does not have the form NAME=COLUMN or \"NAME=A - B\""};
  }
}

bool has_wanted_columns(std::span<const std::string_view> cells, const TableOptions& options) {
  std::vector<std::string> keys;
  if (options.columns.empty()) return true;
  for (const auto cell : cells) {
    keys.push_back(key_of(cell));
    if (const auto parts = split_unit(cell)) keys.push_back(key_of(parts->name));
  }
  const auto is_column = [&](std::string_view name) {
    return !name.empty() && std::ranges::count(keys, key_of(name)) > 0;
  };
  for (const auto& map : options.map) {
    if (const auto [name, formula] = sides_of(map); read_formula(formula, is_column))
      keys.push_back(key_of(name));
  }
  return std::ranges::all_of(options.columns, is_column);
}

std::vector<std::string> apply_maps(Columns& columns, const Request& request) {
  const auto is_column = [&](std::string_view name) {
    return !name.empty() && source_column(columns, name) != nullptr;
  };
  std::vector<std::string> used;
  const auto& maps = request.options.map;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    const auto asked_by = fmt::format("{} {}", request.name_of("map"), shown(maps[i]));
    const auto [name, text] = sides_of(maps[i]);
    const auto has_name = [key = key_of(name)](std::string_view other) { return key_of(other) == key; };
    if (has_name({}) || text.empty())
      refuse_file(request.name, asked_by + " does not have the form NAME=COLUMN");
    const auto formula = read_formula(text, is_column);
    if (!formula) {
      const bool is_needed =
          std::ranges::any_of(request.options.columns, has_name) && !columns.has(name) &&
          std::ranges::count_if(maps, [&](auto& map) { return has_name(sides_of(map).first); }) == 1;
      if (i < request.shared_maps && !is_needed) continue;
      columns.refuse_unknown(unknown_name_in(text, is_column), asked_by);
    }
    if (std::ranges::any_of(used, [&](const auto& map) { return has_name(sides_of(map).first); })) {
      refuse_file(request.name,
                  fmt::format("{} makes a second column {}; give one for each name", asked_by, shown(name)));
    }
    columns.add(mapped_column(columns, name, *formula));
    used.push_back(maps[i]);
  }
  return used;
}

}  // namespace holdfast::detail::table
