#pragma once

#include <functional>
#include <memory>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include "input/table/request.hpp"

struct zip;

namespace holdfast::detail::table {

/// The parts of a workbook, which is a zip archive of XML. It never holds much of one in memory.
class Archive {
 public:
  /// Throws `Error` if the bytes are no archive, or unpack to more than four times `max_bytes`. They must
  /// outlive it.
  Archive(std::string_view bytes, const Request& request);

  bool has(const std::string& part) const;
  /// Reads a small part whole, and gives its top element.
  pugi::xml_node load(const std::string& part, pugi::xml_document& document) const;
  /// Reads a part of any size, and gives each element with this name to `take`, until that returns false.
  void for_each(const std::string& part, std::string_view name,
                const std::function<bool(pugi::xml_node)>& take) const;

  [[noreturn]] void refuse_damaged(std::string_view cause) const;

 private:
  void read_blocks(const std::string& part, const std::function<bool(std::string_view)>& take) const;

  struct Closer {
    void operator()(zip* archive) const;
  };

  const Request& request_;
  std::unique_ptr<zip, Closer> archive_;
};

/// A name without the prefix of its namespace, which each program chooses for itself.
inline std::string_view local_name(const char* name) {
  const std::string_view whole = name;
  return whole.substr(whole.find(':') + 1);
}

/// The first child with this local name.
pugi::xml_node child_named(pugi::xml_node parent, std::string_view name);

}  // namespace holdfast::detail::table
