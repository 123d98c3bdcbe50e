#include "study/cli/input_flags.hpp"

#include "input/table/flags.hpp"
#include "study/plan/input_files.hpp"

namespace holdfast::detail {

FlagGroup input_flags(const Definition& definition, StudyOptions& options) {
  FlagGroup group{
      "Input files (for one file alone, put its flag's name before the value: --sheet scenarios:Plans)", {}};
  for (const auto& flag : table::table_flags()) {
    // In any other unit than the model's, the times would be wrong.
    if (flag.name == "time-unit" && definition.known_time_unit() != TimeUnit::unknown) continue;
    const auto set = [&definition, &options, &flag](const std::string& word) {
      const auto colon = word.find(':');
      const bool is_for_one = colon != std::string::npos && is_input(definition, word.substr(0, colon));
      auto& target = is_for_one ? options.tables_for[flag_of(word.substr(0, colon))] : options.tables;
      if (!flag.repeatable && !flag.get(target).empty()) throw Error{"it is given twice"};
      flag.set(target, is_for_one ? word.substr(colon + 1) : word);
    };
    group.flags.push_back({.name = table_flag_name(definition, flag.name),
                           .value_name = flag.value_name,
                           .help = flag.help,
                           .set = set,
                           .repeatable = true,
                           .gives_way = true});
  }
  return group;
}

}  // namespace holdfast::detail
