#include "input/table/workbook/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <map>
#include "input/table/layout.hpp"
#include "input/table/text.hpp"
#include "input/table/workbook/sheet.hpp"

namespace holdfast::detail::table {
namespace {

constexpr std::size_t most_sheets_compared = 256;

struct Relation {
  std::string type;  // the last word of it: "worksheet"
  std::string part;
};
using Relations = std::map<std::string, Relation>;

// The parts that `part` refers to, by their ids; those of the archive itself if it is empty.
Relations relations_of(const Archive& archive, const std::filesystem::path& part) {
  const auto folder = part.parent_path();
  const auto list = (folder / "_rels" / (part.filename().string() + ".rels")).generic_string();
  Relations relations;
  if (!archive.has(list)) return relations;
  pugi::xml_document document;
  for (const auto relation : archive.load(list, document).children()) {
    const std::string_view type = relation.attribute("Type").value();
    const auto target = (folder / relation.attribute("Target").value()).lexically_normal().relative_path();
    relations[relation.attribute("Id").value()] = {std::string{type.substr(type.rfind('/') + 1)},
                                                   target.generic_string()};
  }
  return relations;
}

std::string part_of_type(const Relations& relations, std::string_view type) {
  const auto found =
      std::ranges::find_if(relations, [&](const auto& entry) { return entry.second.type == type; });
  return found == relations.end() ? std::string{} : found->second.part;
}

struct Sheet {
  std::string name;
  std::string part;
  bool is_hidden = false;
};

std::vector<Sheet> sheets_of(pugi::xml_node workbook, const Relations& relations) {
  std::vector<Sheet> sheets;
  for (const auto sheet : child_named(workbook, "sheets").children()) {
    for (const auto attribute : sheet.attributes()) {
      const auto found =
          local_name(attribute.name()) == "id" ? relations.find(attribute.value()) : relations.end();
      if (found == relations.end() || found->second.type != "worksheet") continue;
      const std::string_view state = sheet.attribute("state").as_string("visible");
      sheets.push_back({sheet.attribute("name").value(), found->second.part, state != "visible"});
    }
  }
  return sheets;
}

std::string listed(const std::vector<Sheet>& sheets) {
  std::vector<std::string> names;
  names.reserve(sheets.size());
  for (const auto& sheet : sheets) names.push_back(sheet.name);
  return shown_list(names);
}

Sheet named_sheet(const std::vector<Sheet>& sheets, const Request& request) {
  const auto& wanted = request.options.sheet;
  auto found = std::ranges::find(sheets, wanted, &Sheet::name);
  if (found == sheets.end())
    found = std::ranges::find(sheets, key_of(wanted), [](const Sheet& sheet) { return key_of(sheet.name); });
  if (found != sheets.end()) return *found;
  for (std::size_t i = 0; i < sheets.size(); ++i) {
    if (wanted == std::to_string(i + 1)) return sheets[i];
  }
  refuse_file(request.name, fmt::format("there is no sheet {} for {}; the workbook has {}", shown(wanted),
                                        request.name_of("sheet"), listed(sheets)));
}

// The one sheet that holds anything, or else the one that has the columns which are asked for.
Sheet fitting_sheet(std::vector<Sheet> sheets, SheetReader& reader, const Request& request) {
  if (!std::ranges::all_of(sheets, &Sheet::is_hidden))
    std::erase_if(sheets, [](const Sheet& sheet) { return sheet.is_hidden; });
  if (sheets.size() > 1 && sheets.size() <= most_sheets_compared) {
    std::vector<Sheet> filled;
    std::vector<Sheet> fitting;
    for (const auto& sheet : sheets) {
      const auto start = reader.read(sheet.part, 100);
      if (trimmed(start.text).empty()) continue;
      filled.push_back(sheet);
      if (has_wanted_header(start.text, request, start.dialect)) fitting.push_back(sheet);
    }
    if (filled.empty()) return sheets.front();
    sheets = fitting.empty() ? filled : fitting;
  }
  if (sheets.size() == 1) return sheets.front();
  refuse_file(request.name, fmt::format("the table could be in any of the sheets {}; {}", listed(sheets),
                                        request.advice("sheet", shown(sheets.front().name))));
}

}  // namespace

SheetText read_workbook(std::string_view bytes, const Request& request, std::vector<std::string>& notes) {
  const Archive archive{bytes, request};
  const auto main_part = part_of_type(relations_of(archive, {}), "officeDocument");
  pugi::xml_document document;
  const auto workbook = main_part.ends_with(".xml") ? archive.load(main_part, document) : pugi::xml_node{};
  if (local_name(workbook.name()) != "workbook") {
    refuse_file(request.name,
                "this is a zip archive or a document (.ods, .xlsb, .docx), but no .xlsx workbook; save the "
                "table as .xlsx or as CSV");
  }
  const auto relations = relations_of(archive, main_part);
  const auto sheets = sheets_of(workbook, relations);
  if (sheets.empty()) archive.refuse_damaged("it has no sheet of cells");

  SheetReader reader{archive, request, child_named(workbook, "workbookPr").attribute("date1904").as_bool()};
  if (const auto part = part_of_type(relations, "sharedStrings"); archive.has(part))
    reader.read_strings(part);
  if (const auto part = part_of_type(relations, "styles"); !part.empty()) reader.read_styles(part);
  const bool is_named = !request.options.sheet.empty();
  const auto sheet = is_named ? named_sheet(sheets, request) : fitting_sheet(sheets, reader, request);
  auto text = reader.read(sheet.part, std::numeric_limits<std::size_t>::max());
  if (!is_named && sheets.size() > 1)
    notes.push_back(fmt::format("took the sheet {} of {}", shown(sheet.name), listed(sheets)));
  if (!reader.hidden_rows().empty()) {
    notes.push_back(fmt::format("read {} too, which the sheet hides; to choose rows, {}",
                                shown_rows(reader.hidden_rows()), request.advice("where")));
  }
  return text;
}

}  // namespace holdfast::detail::table
