#include "page.hpp"

#include <cctype>
#include <cstddef>
#include <vector>

#include "../support/check.hpp"
#include "../support/scratch.hpp"

namespace testing {
namespace {

std::string without_spaces(std::string_view text) {
  std::string kept{text};
  std::erase_if(kept, [](unsigned char letter) { return std::isspace(letter) != 0; });
  return kept;
}

std::vector<std::string> split_at(const std::string& text, std::string_view mark) {
  std::vector<std::string> parts;
  std::size_t begin = 0;
  for (auto end = text.find(mark); end != std::string::npos; end = text.find(mark, begin)) {
    parts.push_back(text.substr(begin, end - begin));
    begin = end + mark.size();
  }
  parts.push_back(text.substr(begin));
  return parts;
}

/// "A `get` throws." becomes "(a_get_throws,", as it stands in the head of a test case.
std::string case_named_by(std::string_view sentence) {
  std::string name = "(";
  for (const unsigned char letter : sentence) {
    if (letter == ' ' || letter == '-' || letter == '_') name += '_';
    if (std::isalnum(letter) != 0) name += static_cast<char>(std::tolower(letter));
  }
  return name + ',';
}

/// What the test must contain for one line of the page.
std::vector<std::string> needed_for(const std::string& line) {
  if (line.starts_with("- **")) return {case_named_by(split_at(line, "**").at(1))};
  if (!line.starts_with("| ")) return {};
  const std::string cell = split_at(line, " | ").at(1);
  if (cell.starts_with("Holdfast")) return {};
  const auto parts = split_at(cell, "`");
  if (parts.size() == 1) return {"some code in the row " + line};
  std::vector<std::string> code;
  for (std::size_t i = 1; i < parts.size(); i += 2) code.push_back(parts[i]);
  return code;
}

}  // namespace

std::string untested_in(std::string_view page, std::string_view test) {
  const std::string source = without_spaces(contents_of(source_path(test)));
  std::string missing;
  int checked = 0;
  for (const std::string& line : split_at(contents_of(source_path(page)), "\n")) {
    for (const std::string& code : needed_for(line)) {
      if (source.find(without_spaces(code)) == std::string::npos) missing += code + '\n';
      ++checked;
    }
  }
  return checked > 0 ? missing : "the page has no rows";
}

bool quotes(std::string_view page, std::string_view message) {
  return !message.empty() &&
         without_spaces(contents_of(source_path(page))).find(without_spaces(message)) != std::string::npos;
}

}  // namespace testing
