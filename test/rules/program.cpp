#include "program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

namespace rules {
namespace {

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  while (!text.empty()) {
    const auto part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), part.size() + 1));
    const auto first = part.find_first_not_of(' ');
    if (first != std::string_view::npos) parts.emplace_back(part.substr(first));
  }
  return parts;
}

std::string script_line(const std::string& owner, const Script& script) {
  std::string line;
  for (const Op& op : script) line += (line.empty() ? owner + ' ' : "; ") + op.text;
  return line.empty() ? line : line + '\n';
}

}  // namespace

Op::Op(std::string line) : text{std::move(line)} {
  const auto parts = split(text, ' ');
  verb = parts.at(0);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::string& part = parts[i];
    if (part == "within") {
      within = std::stoi(parts.at(++i));
    } else if (std::isdigit(part.back()) == 0) {
      words.push_back(part);
    } else if (std::isalpha(part.front()) != 0) {
      objects.push_back(part);
    } else {
      numbers.push_back(std::stoi(part));
    }
  }
}

bool Op::has(std::string_view word) const { return std::count(words.begin(), words.end(), word) > 0; }

Program parse(const std::string& text) {
  Program program;
  for (const std::string& line : split(text, '\n')) {
    const std::string owner = line.substr(0, line.find(' '));
    Script& script = owner == "declare" ? program.declarations : program.scripts[owner];
    for (const std::string& op : split(line.substr(owner.size()), ';')) script.emplace_back(op);
  }
  return program;
}

std::string to_text(const Program& program) {
  std::string text = script_line("declare", program.declarations);
  for (const auto& [owner, script] : program.scripts) text += script_line(owner, script);
  return text;
}

std::string difference(const Log& expected, const Log& actual) {
  if (expected == actual) return {};
  const auto [wanted, got] = std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end());
  constexpr std::ptrdiff_t context = 20;
  std::string text;
  for (auto line = wanted - std::min(context, wanted - expected.begin()); line != wanted; ++line) {
    text += fmt::format("           {}\n", *line);
  }
  return text + fmt::format("  expected {}\n   but got {}\n", wanted == expected.end() ? "the end" : *wanted,
                            got == actual.end() ? "the end" : *got);
}

}  // namespace rules
