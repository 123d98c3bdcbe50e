#include "report/study/measured_names.hpp"

#include <algorithm>
#include <charconv>

namespace holdfast::detail::report {
namespace {

bool is_written_number(std::string_view text) {
  if (text.starts_with("minus_")) text.remove_prefix(6);
  return !text.empty() && text.front() >= '0' && text.front() <= '9' &&
         text.find_first_not_of("0123456789.e_") == std::string_view::npos;
}

}  // namespace

std::optional<GroupName> read_group_name(std::string_view name) {
  constexpr std::string_view infix = ".by_";
  auto at = name.find(infix);
  if (at == std::string_view::npos) return {};
  GroupName group{std::string{name.substr(0, at)}};
  while (at != std::string_view::npos) {
    name.remove_prefix(at + infix.size());
    const auto dot = name.find('.');
    if (dot == std::string_view::npos) return {};
    at = name.find(infix, dot + 1);
    group.keys.emplace_back(name.substr(0, dot));
    group.values.emplace_back(name.substr(0, at).substr(dot + 1));
  }
  return group;
}

std::optional<ShareName> read_share_name(std::string_view name) {
  const auto dot = name.rfind('.');
  if (dot == std::string_view::npos || read_group_name(name)) return {};
  const auto end = name.substr(dot + 1);
  if (!end.starts_with("is_") && !end.starts_with("over_")) return {};
  ShareName share{.metric = std::string{name.substr(0, dot)}, .above = end.starts_with("over_")};
  const auto digits = end.substr(end.find('_') + 1);
  const auto [stop, error] = std::from_chars(digits.data(), digits.data() + digits.size(), share.value);
  if (error != std::errc{} || stop != digits.data() + digits.size()) return {};
  return share;
}

StatisticName read_statistic_name(std::string_view name) {
  for (const auto& [start, words] :
       {std::pair<std::string_view, const char*>{".within_", "within "}, {".p", "p"}}) {
    const auto at = name.rfind(start);
    if (at == std::string_view::npos || !is_written_number(name.substr(at + start.size()))) continue;
    std::string number{name.substr(at + start.size())};
    if (number.starts_with("minus_")) number.replace(0, 6, "-");
    return {std::string{name.substr(0, at)}, words + number};
  }
  for (const std::string_view end : {".count", ".unserved", ".full"}) {
    if (name.ends_with(end))
      return {std::string{name.substr(0, name.size() - end.size())}, std::string{end.substr(1)}};
  }
  return {std::string{name}};
}

bool is_asked_for(std::string_view name) {
  if (name.ends_with(".in_use.full") || name.ends_with(".stock.full")) return true;
  const std::string words = read_statistic_name(name).words;
  return !read_group_name(name) && (words.starts_with("within ") || words.starts_with('p'));
}

bool is_detail(std::string_view name) { return read_group_name(name) || read_share_name(name); }

}  // namespace holdfast::detail::report
