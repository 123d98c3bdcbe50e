#include "study/plan/input_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>
#include "input/table/flags.hpp"
#include "input/table/source.hpp"
#include "input/table/text.hpp"
#include "input/table/view.hpp"
#include "study/plan/digest.hpp"
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {
namespace {

// Sets what `above` does not leave open. Lists grow at their end.
void lay_over(TableOptions& options, const TableOptions& above) {
  for (const auto& flag : table::table_flags()) {
    for (const auto& word : flag.get(above)) flag.set(options, word);
  }
  options.columns.insert(options.columns.end(), above.columns.begin(), above.columns.end());
}

std::string mapped_name(std::string_view map) { return table::key_of(map.substr(0, map.find('='))); }

// A map for one file takes the place of one for all, and either that of the model's own.
void drop_maps_replaced_by(std::vector<std::string>& maps, const std::vector<std::string>& others) {
  std::erase_if(
      maps, [&](const auto& map) { return std::ranges::count(others, mapped_name(map), mapped_name) > 0; });
}

}  // namespace

std::string table_flag_name(const Definition& definition, const std::string& name) {
  return definition.find(name) == nullptr ? name : "table-" + name;
}

bool is_input(const Definition& definition, std::string_view name) {
  const auto* parameter = definition.find(name);
  return name == scenarios_input || name == observed_input || (parameter != nullptr && parameter->reader);
}

InputFiles::InputFiles(const Definition& definition, const StudyOptions& options)
    : definition_{definition}, options_{options} {
  for (const auto& flag : table::table_flags()) {
    if (definition.find(flag.name) != nullptr) taken_flags_.push_back(flag.name);
  }
}

std::string InputFiles::flags_for(std::string_view input, const TableOptions& given) const {
  std::string flags;
  for (const auto& flag : table::table_flags()) {
    for (const auto& word : flag.get(given)) {
      flags += fmt::format("--{} {} ", table_flag_name(definition_, flag.name),
                           shell_quote(flag_of(input) + ':' + word));
    }
  }
  return flags;
}

InputFile InputFiles::read(std::string_view input, const std::string& path, const TableOptions& declared) {
  TableOptions own;
  for (const auto& [name, options] : options_.tables_for) {
    if (flag_of(name) == flag_of(input)) lay_over(own, options);
  }
  auto given = options_.tables;
  drop_maps_replaced_by(given.map, own.map);
  table::Request request{.name = path,
                         .options = declared,
                         .by_flags = true,
                         .taken_flags = taken_flags_,
                         .rows_are_choices = input == scenarios_input,
                         .shared_maps = given.map.size(),
                         .shared_conditions = given.where.size()};
  lay_over(given, own);

  auto& options = request.options;
  auto declared_maps = std::exchange(options.map, {});
  const auto declared_conditions = std::exchange(options.where, {});
  drop_maps_replaced_by(declared_maps, given.map);
  lay_over(options, given);
  options.map.insert(options.map.end(), declared_maps.begin(), declared_maps.end());
  options.where.insert(options.where.end(), declared_conditions.begin(), declared_conditions.end());
  if (options.time_unit == TimeUnit::unknown) options.time_unit = definition_.known_time_unit();
  if (const auto calendar = definition_.calendar(); options.time_origin.empty() && calendar.has_date()) {
    options.time_origin = calendar.start();
  }

  // The digest and the table come from one reading, so a file that changes meanwhile cannot set them apart.
  auto bytes = table::read_bytes(request);
  auto identity = fmt::format("contents {:016x}", digest_of(bytes));
  const auto table = table::Access::make(std::move(bytes), request);
  const auto& contents = *table::Access::view(table).contents;
  std::erase_if(given.map,
                [&](const auto& map) { return std::ranges::count(contents.used_maps(), map) == 0; });
  std::erase_if(given.where,
                [&](const auto& one) { return std::ranges::count(contents.used_conditions(), one) == 0; });
  used_.insert(given.map.begin(), given.map.end());
  used_.insert(given.where.begin(), given.where.end());
  inputs_read_.insert(flag_of(input));
  if (columns_seen_.size() < 100)
    columns_seen_.insert(columns_seen_.end(), table.columns().begin(), table.columns().end());

  const auto flags = flags_for(input, given);
  given.max_bytes = TableOptions{}.max_bytes;  // which changes nothing of what is read
  if (const auto decisive = flags_for(input, given); !decisive.empty())
    identity += fmt::format(" read by {:016x}", digest_of(decisive));
  return {table, flags, identity};
}

void InputFiles::add_note(std::string sentence) {
  if (std::ranges::count(notes_, sentence) == 0) notes_.push_back(std::move(sentence));
}

void InputFiles::keep_notes(const Table& table) {
  for (auto& note : table.notes()) add_note(std::move(note));
  const auto& contents = *table::Access::view(table).contents;
  for (const auto& map : contents.used_maps()) {
    if (used_.contains(map)) map_was_read_[map] |= !contents.columns().was_passed_over(mapped_name(map));
  }
}

std::vector<std::string> InputFiles::notes() const {
  auto notes = notes_;
  for (const auto& [map, was_read] : map_was_read_) {
    if (was_read) continue;
    notes.push_back(
        fmt::format("--{} {} makes a column that the model did not ask for; is its name misspelled?",
                    table_flag_name(definition_, "map"), quote_briefly(map)));
  }
  return notes;
}

void InputFiles::check_all_used() const {
  for (const auto& flag : table::table_flags()) {
    const auto name = table_flag_name(definition_, flag.name);
    for (const auto& [input, options] : options_.tables_for) {
      if (flag.get(options).empty() || inputs_read_.contains(flag_of(input))) continue;
      throw Error{fmt::format("--{} is for the file of --{}, but none is given", name, flag_of(input))};
    }
    for (const auto& word : flag.get(options_.tables)) {
      if (inputs_read_.empty())
        throw Error{fmt::format("--{} says how to read an input file, but none is given", name)};
      if ((flag.name != "map" && flag.name != "where") || used_.contains(word)) continue;
      throw Error{fmt::format("--{} {}: no input file has the column that it needs; they have {}", name,
                              quote_briefly(word), table::shown_list(columns_seen_))};
    }
  }
}

}  // namespace holdfast::detail
