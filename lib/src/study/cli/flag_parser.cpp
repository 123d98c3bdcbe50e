#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/base/version.hpp>
#include <map>
#include "report/text/text_layout.hpp"
#include "study/cli/flag_parser.hpp"
#include "study/plan/flag_text.hpp"
#include "study/plan/suggestion.hpp"

namespace holdfast::detail {
namespace {

std::string help_text(const std::string& program, const std::string& description,
                      const std::vector<FlagGroup>& groups) {
  constexpr std::size_t column = 28;
  TextLayout top;
  top.paragraph(description, 0);
  top.paragraph(fmt::format("Usage: {} [FLAGS]", program), 0);
  auto text = top.text();
  for (const auto& group : groups) {
    if (!group.flags.empty()) text += fmt::format("\n{}\n", group.title);
    for (const auto& flag : group.flags) {
      const auto value = flag.value_optional ? '[' + flag.value_name + ']' : flag.value_name;
      const auto usage = fmt::format("  --{} {}", flag.name, value);
      TextLayout help;
      help.paragraph(flag.help, column);
      const bool fits = usage.size() < column && !help.text().empty();
      text += usage + (fits ? help.text().substr(usage.size()) : '\n' + help.text());
    }
  }
  return text +
         "\nAbout\n  --help                    This text\n  --version                 Holdfast's version\n";
}

// Every value is taken as text, so that numbers are read by one strict rule, here and in the library call.
void add_to_app(CLI::App& app, const Flag& flag) {
  const auto name = "--" + flag.name;
  if (app.get_option_no_throw(name) != nullptr) {
    throw Error{
        fmt::format("the model declares a parameter with the flag {}, which is taken; rename it", name)};
  }
  auto* option = flag.value_name.empty() ? app.add_flag(name)->disable_flag_override() : app.add_option(name);
  if (flag.value_optional) option->expected(0, 1);
  option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

[[noreturn]] void refuse_word(const std::string& word, const std::vector<FlagGroup>& groups) {
  if (!word.starts_with('-')) {
    throw Error{quote_briefly(word) +
                " belongs to no flag; write a list with commas and no spaces, as in 2,3,4"};
  }
  std::vector<std::string> known;
  for (const auto& group : groups) {
    for (const auto& flag : group.flags) known.push_back("--" + flag.name);
  }
  const auto name = word.substr(0, std::min<std::size_t>(word.find('='), 60));
  const auto hint = suggestion(name, known);
  throw Error{fmt::format("there is no flag {}{}", name, hint.empty() ? "; --help lists them" : hint)};
}

void apply_flag(const Flag& flag, const CLI::Option& option, std::size_t occurrence, const CLI::App& app) {
  const auto& results = option.results();
  const auto value =
      flag.value_name.empty() || occurrence >= results.size() ? std::string{} : results[occurrence];
  try {
    if (occurrence > 0 && !flag.repeatable) throw Error{"it is given twice"};
    if (value.starts_with("--") && app.get_option_no_throw(value) != nullptr)
      throw Error{"its value is missing"};
    flag.set(value);
  } catch (const std::exception& error) {
    throw Error{fmt::format("--{}: {}", flag.name, error.what())};
  }
}

}  // namespace

std::function<void(const std::string&)> set_path(std::string& path) {
  return [&path](const std::string& word) {
    if (word.empty()) throw Error{"the file's name is empty"};
    path = word;
  };
}

void parse_flags(const std::vector<std::string>& words, const std::string& description,
                 std::vector<FlagGroup> groups) {
  CLI::App app;
  app.allow_extras();
  app.set_version_flag("--version", fmt::format("Holdfast {}\n", version()));
  std::map<std::string, const Flag*> flags;
  for (auto& group : groups) {
    std::erase_if(group.flags,
                  [&](const Flag& flag) { return flag.gives_way && flags.contains("--" + flag.name); });
    for (const auto& flag : group.flags) {
      add_to_app(app, flag);
      flags["--" + flag.name] = &flag;
    }
  }

  try {
    app.parse(std::vector<std::string>{words.rbegin(), words.rend() - 1});  // CLI11 takes them last first
  } catch (const CLI::CallForHelp&) {
    throw HelpWanted{help_text(words.front(), description, groups)};
  } catch (const CLI::CallForVersion& call) {
    throw HelpWanted{call.what()};
  } catch (const CLI::ParseError& error) {
    throw Error{error.what()};
  }

  std::map<const CLI::Option*, std::size_t> occurrences;
  for (const auto* option : app.parse_order()) {
    const auto flag = flags.find(option->get_name());
    if (flag != flags.end()) apply_flag(*flag->second, *option, occurrences[option]++, app);
  }
  if (const auto extras = app.remaining(); !extras.empty()) refuse_word(extras.front(), groups);
}

}  // namespace holdfast::detail
