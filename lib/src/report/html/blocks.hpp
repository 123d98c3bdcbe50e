#pragma once

#include <string>
#include <string_view>
#include "report/document.hpp"

// Each kind of block as HTML that needs no script. Once it has used `room` bytes, it leaves out the remaining
// rows or series and says so.
namespace holdfast::detail::report {

// In table_blocks.cpp.
std::string block_html(const Prose& prose, std::size_t room);
std::string block_html(const Table& table, std::size_t room);
std::string block_html(const Facts& facts, std::size_t room);
std::string block_html(const HeatMap& map, std::size_t room);
// In bar_blocks.cpp.
std::string block_html(const Tiles& tiles, std::size_t room);
std::string block_html(const Bars& bars, std::size_t room);
std::string block_html(const Stacks& stacks, std::size_t room);
// In plot_block.cpp.
std::string block_html(const Plots& plots, std::size_t room);

}  // namespace holdfast::detail::report
