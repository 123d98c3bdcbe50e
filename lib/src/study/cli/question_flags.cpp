#include "study/cli/question_flags.hpp"

#include <holdfast/base/error.hpp>
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {

FlagGroup question_flags(StudyOptions& options) {
  const auto set_sum = [](std::string& sum) {
    return [&sum](const std::string& word) {
      if (word.empty()) throw Error{"the sum is empty"};
      sum = word;
    };
  };
  FlagGroup group{
      "Decisions (give parameters lists, or ranges such as 2..6 or 8..12:0.5)",
      {{"minimize", "SUM",
        "Find the values with the least mean of a sum of metrics and parameters, such as \"900*servers + "
        "40*desk.wait\"",
        set_sum(options.minimize)},
       {"maximize", "SUM", "Find those with the greatest", set_sum(options.maximize)},
       {"require", "\"SUM <= X\"", "A condition on a mean, or with >=; may be repeated",
        [&](const std::string& word) { options.require.push_back(word); }, true},
       {"budget", "N", "The most runs in all (default 20000 for a search or --sensitivity)",
        [&](const std::string& word) { options.budget = parse_count(word); }},
       {"indifference", "D",
        "A difference in the sum that is too small to matter (default: chosen from the first runs)",
        [&](const std::string& word) { options.indifference = parse_number(word); }},
       {"vary", "SHARE",
        "Move each numeric parameter down and up by this share, such as 0.1, and rank the effects",
        [&](const std::string& word) { options.vary = parse_number(word); }},
       {"sensitivity", "",
        "Find the share of each headline's variance over the ranges that each parameter causes",
        [&](const std::string&) { options.sensitivity = true; }}}};
  for (Flag& flag : group.flags) flag.gives_way = true;
  return group;
}

}  // namespace holdfast::detail
