#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <holdfast/io/table/table.hpp>
#include <holdfast/processes/network.hpp>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// Networks from tables. These are inline so that only a program that calls them needs the library
// holdfast-study, as `Table` does.
namespace holdfast {

/// \cond
// What the readers have in common.
struct Network::Reading {
  static std::string letters_of(std::string words) {
    std::erase_if(words, [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
    for (char& letter : words)
      letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return words;
  }

  /// Whether two words differ in one spot only, by two letters at most.
  static bool is_slip(std::string_view word, std::string_view meant) {
    for (; !word.empty() && meant.starts_with(word.front()); word.remove_prefix(1)) meant.remove_prefix(1);
    for (; !word.empty() && meant.ends_with(word.back()); word.remove_suffix(1)) meant.remove_suffix(1);
    return word.size() <= 2 && meant.size() <= 2;
  }

  /// Whether the table has an optional column. One that only looks like it would be passed over in silence.
  static bool has(const Table& table, std::string_view column, const std::vector<std::string_view>& signs) {
    if (table.has(column)) return true;
    for (const std::string& other : table.columns()) {
      const auto shows = [&](std::string_view sign) {
        return letters_of(other).find(sign) != std::string::npos;
      };
      if (std::ranges::any_of(signs, shows) || is_slip(letters_of(other), column))
        table.refuse(other, fmt::format("this column is not read; call it \"{}\", or delete it", column));
    }
    return false;
  }

  static bool has_value(const Table::Row& row, std::string_view column) {
    return !row.blank(column) && row.text(column) != "-";
  }

  static Traffic traffic_of(const Table::Row& row) {
    static const std::map<std::string, Traffic> words{{"", Traffic::two_way},
                                                      {"twoway", Traffic::two_way},
                                                      {"oneway", Traffic::one_way},
                                                      {"inturn", Traffic::in_turn},
                                                      {"inconvoy", Traffic::in_convoy}};
    const auto found = words.find(letters_of(row.text("traffic")));
    if (found == words.end())
      row.refuse("traffic", R"(write "two way", "one way", "in turn" or "in convoy")");
    return found->second;
  }

  static int capacity_of(const Table::Row& row) {
    const std::int64_t capacity = row.integer("capacity");
    if (capacity < 1 || capacity > std::numeric_limits<int>::max())
      row.refuse("capacity", "give a whole number from 1, or leave the cell empty for no limit");
    return static_cast<int>(capacity);
  }

  /// The links of the rows, each of which has been checked.
  static std::vector<Link> checked(const Table& table, std::vector<Link> links,
                                   std::string_view length_column) {
    if (links.empty()) table.refuse("from", "there are no rows under the header");
    check(links, [&](std::size_t index, std::string_view member, const std::string& cause) {
      table[index].refuse(member == "length" ? length_column : member, cause);
    });
    return links;
  }

  static constexpr std::string_view shapes =
      "give the columns from, to and distance, or a square table whose rows and columns name the same places";

  /// For each row of a square table from `first` on, the column of its place.
  static std::vector<std::string> columns_of_rows(const Table& table, std::size_t first) {
    const std::string& corner = table.columns().front();
    std::multimap<std::string, std::string> unused;  // by their headings
    for (const std::string& column : table.columns()) {
      if (&column != &corner) unused.emplace(letters_of(first == 1 ? table[0].text(column) : column), column);
    }
    std::vector<std::string> columns;
    for (std::size_t index = first; index < table.size(); ++index) {
      const std::string place = letters_of(table[index].text(corner));
      if (unused.count(place) != 1) {
        table[index].refuse(
            corner, fmt::format("\"{}\" has no column of its own; {}", table[index].text(corner), shapes));
      }
      columns.push_back(unused.extract(place).mapped());
    }
    if (!unused.empty()) table.refuse(unused.begin()->second, fmt::format("it has no row; {}", shapes));
    return columns;
  }

  static std::vector<Link> square(const Table& table) {
    const std::string& corner = table.columns().front();
    // Where places are numbered, their header looks like one more row.
    const bool has_no_header = table.columns().back() == fmt::format("column {}", table.columns().size());
    const std::size_t first = has_no_header && !table.empty() ? 1 : 0;
    const std::vector<std::string> columns = columns_of_rows(table, first);
    std::vector<Link> links;
    std::vector<std::pair<std::size_t, std::size_t>> cells;
    for (std::size_t from = 0; from < columns.size(); ++from) {
      const Table::Row row = table[first + from];
      for (std::size_t to = 0; to < columns.size(); ++to) {
        if (!has_value(row, columns[to]) || (to == from && letters_of(row.text(columns[to])) == "x"))
          continue;
        links.push_back(
            {row.text(corner), table[first + to].text(corner), row.number(columns[to]), Traffic::direct});
        cells.emplace_back(from, to);
      }
    }
    if (links.empty()) table.refuse(corner, fmt::format("there are no distances; {}", shapes));
    check(links, [&](std::size_t index, std::string_view, const std::string& cause) {
      table[first + cells[index].first].refuse(columns[cells[index].second], cause);
    });
    return links;
  }
};
/// \endcond

/// The links of a table with the columns from, to and length. It may also have traffic ("two way", "one way",
/// "in turn" or "in convoy"), capacity, speed and name, whose cells may be empty. Throws `Error` at a bad
/// cell, at what a `Network` would refuse, and if there are no rows.
inline std::vector<Network::Link> read_links(const Table& table) {
  using Reading = Network::Reading;
  const bool has_traffic = Reading::has(table, "traffic", {"traffic", "oneway", "twoway", "direction"});
  const bool has_capacity = Reading::has(table, "capacity", {"capacity"});
  const bool has_speed = Reading::has(table, "speed", {"speed"});
  const bool has_name = table.has("name");
  std::vector<Network::Link> links;
  for (const Table::Row& row : table) {
    links.push_back({row.text("from"), row.text("to"), row.number("length")});
    Network::Link& link = links.back();
    if (has_traffic) link.traffic = Reading::traffic_of(row);
    if (has_capacity && Reading::has_value(row, "capacity")) link.capacity = Reading::capacity_of(row);
    if (has_speed && Reading::has_value(row, "speed")) link.speed = row.number("speed");
    if (has_name && Reading::has_value(row, "name")) link.name = row.text("name");
  }
  return Reading::checked(table, std::move(links), "length");
}

/// The direct links of a table of distances. That has the columns from, to and distance, or else is square,
/// with the places of departure in its first column. A distance that is left out is that of the way back.
/// Throws as `read_links` does.
inline std::vector<Network::Link> read_distances(const Table& table) {
  if (!table.has("from") || !table.has("to")) return Network::Reading::square(table);
  std::vector<Network::Link> links;
  for (const Table::Row& row : table)
    links.push_back({row.text("from"), row.text("to"), row.number("distance"), Traffic::direct});
  return Network::Reading::checked(table, std::move(links), "distance");
}

/// The places of a table with the columns place, x and y. Throws as `read_links` does.
inline std::vector<Network::Place> read_places(const Table& table) {
  if (table.empty()) table.refuse("place", "there are no rows under the header");
  std::vector<Network::Place> places;
  for (const Table::Row& row : table) places.push_back({row.text("place"), row.number("x"), row.number("y")});
  Network::check(places, [&](std::size_t index, std::string_view member, const std::string& cause) {
    table[index].refuse(member, cause);
  });
  return places;
}

}  // namespace holdfast
