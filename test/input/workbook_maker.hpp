#pragma once

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <cstdint>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace testing::table {

using Parts = std::map<std::string, std::string>;

/// A zip archive that stores `parts` as they are. Its list says that each unpacks to `extra` bytes more.
inline std::string zipped(const Parts& parts, std::uint32_t extra = 0) {
  const auto bytes = [](std::size_t value, int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += static_cast<char>(value >> (8 * i));
    return text;
  };
  std::string archive;
  std::string list;
  for (const auto& [name, text] : parts) {
    boost::crc_32_type crc;
    crc.process_bytes(text.data(), text.size());
    const auto common = bytes(20, 2) + bytes(0, 8) + bytes(crc.checksum(), 4) + bytes(text.size(), 4) +
                        bytes(text.size() + extra, 4) + bytes(name.size(), 4);
    list += fmt::format("PK\x01\x02{}{}{}{}{}{}", bytes(20, 2), common, bytes(0, 8), bytes(0, 2),
                        bytes(archive.size(), 4), name);
    archive += fmt::format("PK\x03\x04{}{}{}", common, name, text);
  }
  return archive + list + "PK\x05\x06" + bytes(0, 4) + bytes(parts.size(), 2) + bytes(parts.size(), 2) +
         bytes(list.size(), 4) + bytes(archive.size(), 4) + bytes(0, 2);
}

/// The styles of every workbook made here, and its two shared strings.
enum Style { general, short_date, own_date, clock, elapsed, percent, four_digits, with_unit };
inline const std::string shared_x = R"(<c t="s"><v>0</v></c>)";
inline const std::string shared_at = R"(<c t="s"><v>1</v></c>)";

inline std::string number_cell(std::string_view value, Style style = general) {
  return fmt::format(R"(<c s="{}"><v>{}</v></c>)", static_cast<int>(style), value);
}
inline std::string text_cell(std::string_view text) {
  return fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", text);
}
inline std::string sheet_rows(const std::vector<std::string>& rows) {
  std::string xml;
  for (const auto& row : rows) xml += "<row>" + row + "</row>";
  return xml;
}

/// `sheets` are names with their rows.
inline Parts workbook_parts(const std::vector<std::pair<std::string, std::string>>& sheets,
                            bool from_1904 = false) {
  const auto relation = [](std::string_view id, std::string_view type, std::string_view target) {
    return fmt::format(R"(<Relationship Id="{}" Type="relationships/{}" Target="{}"/>)", id, type, target);
  };
  Parts parts{{"_rels/.rels",
               "<Relationships>" + relation("a", "officeDocument", "xl/workbook.xml") + "</Relationships>"},
              {"xl/strings.xml",
               "<sst><si><t>x</t></si><si><r><t>a</t></r><r><t>t</t></r><rPh><t>hint</t></rPh></si></sst>"},
              {"xl/styles.xml",
               R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]dd\.mm\.yyyy\ hh:mm;@"/>)"
               R"(<numFmt numFmtId="165" formatCode="[h]:mm"/><numFmt numFmtId="166" formatCode="0000"/>)"
               R"(<numFmt numFmtId="167" formatCode="[Red]0.0&quot; hrs&quot;"/></numFmts><cellXfs><xf/>)"
               R"(<xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="165"/>)"
               R"(<xf numFmtId="9"/><xf numFmtId="166"/><xf numFmtId="167"/></cellXfs></styleSheet>)"}};
  auto relations = relation("s", "sharedStrings", "strings.xml") + relation("t", "styles", "/xl/styles.xml");
  std::string names;
  for (const auto& [name, rows] : sheets) {
    relations += relation(name, "worksheet", name + ".xml");
    names += fmt::format(R"(<sheet name="{0}" r:id="{0}"/>)", name);
    parts["xl/" + name + ".xml"] = "<worksheet><sheetData>" + rows + "</sheetData><rowBreaks/></worksheet>";
  }
  parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + relations + "</Relationships>";
  parts["xl/workbook.xml"] =
      fmt::format(R"(<workbook><workbookPr date1904="{}"/><sheets>{}</sheets></workbook>)", from_1904, names);
  return parts;
}

}  // namespace testing::table
