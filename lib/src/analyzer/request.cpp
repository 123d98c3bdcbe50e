#include "analyzer/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>
#include "input/table/flags.hpp"
#include "study/cli/flag_parser.hpp"

namespace holdfast::detail::analyzer {
namespace {

Cycle cycle_named(const std::string& word) {
  if (word != "day" && word != "week") throw Error{fmt::format("give day or week, not {:?}", word)};
  return word == "day" ? Cycle::day : Cycle::week;
}

std::vector<FlagGroup> flags_of(Request& request) {
  using Word = const std::string&;
  std::vector<FlagGroup> groups{
      {"What to fit",
       {{"column", "NAME", "The column, if more than one holds numbers or times",
         [&](Word name) { request.column = name; }},
        {"gaps", "", "The column holds times of arrival: find their rate, and fit the gaps between them",
         [&](Word) { request.gaps = true; }},
        {"by", "COLUMN", "Fit each group of rows with the same value in this column",
         [&](Word name) { request.by = name; }}}},
      {"Output (- is standard output, and takes the report's place)",
       {{"rates", "FILE", "The arrival rates hour by hour, as a table that a model reads",
         set_path(request.rates)},
        {"cycle", "day|week", "The length of that schedule; by default a week if the weekdays differ",
         [&](Word word) { request.cycle = cycle_named(word); }},
        {"html", "FILE", "A page with the histogram, the quantiles and the rates", set_path(request.html)},
        {"json", "FILE", "The figures, for programs", set_path(request.json)}}},
      {"Reading the table", {}}};
  for (const auto& flag : table::table_flags()) {
    groups.back().flags.push_back({flag.name, flag.value_name, flag.help,
                                   [&](Word value) { flag.set(request.table, value); }, flag.repeatable});
  }
  return groups;
}

// These may be cut short, and the last of a kind counts.
constexpr std::array<std::string_view, 7> lenient_flags{
    "--column", "--gaps", "--time-unit", "--decimal-mark", "--date-order", "--encoding", "--help"};

std::string in_full(const std::string& word) {
  const auto name = word.substr(0, word.find('='));
  const auto starts_so = [&](std::string_view flag) { return name.size() > 2 && flag.starts_with(name); };
  if (std::ranges::count_if(lenient_flags, starts_so) != 1) return word;
  return std::string{*std::ranges::find_if(lenient_flags, starts_so)} + word.substr(name.size());
}

}  // namespace

std::vector<std::string> Request::outputs() const {
  std::vector paths{rates, json, html};
  std::erase(paths, "");
  return paths;
}

Request parse_request(const std::string& program, const std::vector<std::string>& arguments) {
  Request request;
  auto groups = flags_of(request);
  std::vector<std::string> with_values;
  for (auto& group : groups) {
    for (auto& flag : group.flags) {
      if (!flag.value_name.empty()) with_values.push_back("--" + flag.name);
      if (std::ranges::count(lenient_flags, "--" + flag.name) > 0) flag.repeatable = true;
    }
  }

  std::vector<std::string> files;
  std::vector<std::string> words{program + " FILE"};
  bool flags_have_ended = false;
  for (auto word = arguments.begin(); word != arguments.end(); ++word) {
    if (flags_have_ended || !word->starts_with('-') || *word == "-") {
      files.push_back(*word);
    } else if (*word == "--") {
      flags_have_ended = true;
    } else {
      words.push_back(in_full(*word));
      if (std::ranges::count(with_values, words.back()) > 0 && word + 1 != arguments.end())
        words.push_back(*++word);
    }
  }
  parse_flags(
      words, "Fits distributions and arrival rates to a column of a table or a workbook, for use in a model.",
      groups);
  if (files.size() != 1) throw Error{"give one file; see --help"};
  request.file = files.front();
  request.gaps |= !request.rates.empty() || request.cycle != Cycle::by_the_data;
  for (const auto& name : {request.column, request.by}) {
    if (!name.empty()) request.table.columns.push_back(name);
  }
  return request;
}

}  // namespace holdfast::detail::analyzer
