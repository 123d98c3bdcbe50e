#include "input/table/workbook/archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <cstdint>
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

// Parsed XML takes up to twenty times the room of its text.
constexpr std::size_t most_parsed_at_once = std::size_t{8} << 20;
constexpr unsigned xml_options = pugi::parse_default | pugi::parse_ws_pcdata_single;

struct PartCloser {
  void operator()(zip_file_t* file) const { zip_fclose(file); }
};

struct Tag {
  std::size_t begin = std::string_view::npos;
  std::size_t end = 0;  // past the >
  bool ends_element = false;
};

// The tag that begins at `begin`, if it is whole and has this local name.
Tag tag_at(std::string_view xml, std::size_t begin, std::string_view name) {
  const bool is_closing = xml.substr(begin).starts_with("</");
  const auto start = begin + (is_closing ? 2 : 1);
  const auto whole = xml.substr(start, xml.find_first_of(" \t\r\n/><", start) - start);
  if (whole.substr(whole.find(':') + 1) != name) return {};
  const auto end = xml.find_first_of("<>", start);
  if (end == std::string_view::npos || xml[end] == '<') return {};
  return {begin, end + 1, is_closing || xml[end - 1] == '/'};
}

// From the first start to the last end of an element with this name; empty if none is whole.
std::string_view whole_elements(std::string_view xml, std::string_view name) {
  constexpr auto none = std::string_view::npos;
  Tag first;
  for (auto at = xml.find('<'); at != none && first.begin == none; at = xml.find('<', at + 1))
    first = tag_at(xml, at, name);
  for (auto at = xml.size(); first.begin != none && at > first.begin;) {
    at = xml.rfind('<', at - 1);
    if (const auto last = tag_at(xml, at, name); last.ends_element)
      return xml.substr(first.begin, last.end - first.begin);
  }
  return {};
}

}  // namespace

pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
  auto child = parent.first_child();
  while (!child.empty() && local_name(child.name()) != name) child = child.next_sibling();
  return child;
}

void Archive::Closer::operator()(zip* archive) const { zip_discard(archive); }

Archive::Archive(std::string_view bytes, const Request& request) : request_{request} {
  auto* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  if (source != nullptr) archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(source);
    refuse_damaged("it is cut short, or is no zip archive");
  }
  const std::uint64_t limit = std::uint64_t{4} * request.options.max_bytes;
  std::uint64_t total = 0;
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive_.get(), 0); ++i) {
    zip_stat_t part{};
    if (zip_stat_index(archive_.get(), static_cast<zip_uint64_t>(i), 0, &part) != 0)
      refuse_damaged("its list of parts is broken");
    total += std::min<std::uint64_t>(part.size, limit + 1);
    if (total <= limit) continue;
    refuse_file(
        request.name,
        fmt::format("the workbook unpacks to more than the limit of {} bytes, which is four times {}; "
                    "shorten it, or raise that",
                    limit, request.name_of("max_bytes")));
  }
}

void Archive::refuse_damaged(std::string_view cause) const {
  refuse_file(
      request_.name,
      fmt::format("the workbook (.xlsx) cannot be read: {}; save it again, or save the sheet as CSV", cause));
}

bool Archive::has(const std::string& part) const {
  return zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
}

void Archive::read_blocks(const std::string& part, const std::function<bool(std::string_view)>& take) const {
  zip_stat_t declared{};
  if (zip_stat(archive_.get(), part.c_str(), ZIP_FL_NOCASE, &declared) != 0)
    refuse_damaged("it has no part " + shown(part));
  const std::unique_ptr<zip_file_t, PartCloser> file{zip_fopen_index(archive_.get(), declared.index, 0)};
  if (!file) refuse_damaged(zip_strerror(archive_.get()));
  std::string block(std::size_t{1} << 16, '\0');
  for (std::uint64_t total = 0;;) {
    const auto count = zip_fread(file.get(), block.data(), block.size());
    if (count < 0) refuse_damaged(zip_file_strerror(file.get()));
    total += static_cast<std::uint64_t>(count);
    // Only the declared size was held against the limit.
    if (total > declared.size) refuse_damaged(shown(part) + " unpacks to more than it declares");
    if (count == 0 || !take({block.data(), static_cast<std::size_t>(count)})) return;
  }
}

pugi::xml_node Archive::load(const std::string& part, pugi::xml_document& document) const {
  std::string xml;
  read_blocks(part, [&](std::string_view block) {
    if (xml.append(block).size() > most_parsed_at_once)
      refuse_damaged(shown(part) + " is over the limit of 8 MiB");
    return true;
  });
  const auto result = document.load_buffer(xml.data(), xml.size(), xml_options);
  if (!result) refuse_damaged(fmt::format("{} is not XML ({})", shown(part), result.description()));
  return document.document_element();
}

void Archive::for_each(const std::string& part, std::string_view name,
                       const std::function<bool(pugi::xml_node)>& take) const {
  std::string xml;
  std::size_t searched = 0;
  bool goes_on = true;
  const auto take_whole_elements = [&] {
    const auto elements = whole_elements(xml, name);
    searched = elements.empty() ? xml.size() : 0;
    if (elements.empty()) return;
    const auto begin = static_cast<std::size_t>(elements.data() - xml.data());
    pugi::xml_document document;
    const auto result = document.load_buffer_inplace(&xml[begin], elements.size(),
                                                     xml_options | pugi::parse_fragment, pugi::encoding_utf8);
    if (!result) refuse_damaged(fmt::format("{} is not XML ({})", shown(part), result.description()));
    for (auto node = document.first_child(); goes_on && !node.empty(); node = node.next_sibling()) {
      if (local_name(node.name()) == name) goes_on = take(node);
    }
    xml.erase(0, begin + elements.size());
  };
  read_blocks(part, [&](std::string_view block) {
    // Searching again only when the text has doubled keeps the time linear.
    if (xml.append(block).size() >= 2 * searched) take_whole_elements();
    if (xml.size() > most_parsed_at_once)
      refuse_damaged(shown(part) + " goes on past the limit of 8 MiB without a row");
    return goes_on;
  });
  if (goes_on) take_whole_elements();
  if (goes_on && xml.find(fmt::format("<{} ", name)) != std::string::npos)
    refuse_damaged(shown(part) + " is cut short");
}

}  // namespace holdfast::detail::table
