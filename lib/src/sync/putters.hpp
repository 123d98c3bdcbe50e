#pragma once

#include <holdfast/detail/sync/dispenser.hpp>
#include <memory>
#include <unordered_map>

namespace holdfast::detail {

/// Who has put each item, whose class its stay counts in.
struct Dispenser::Putters : std::unordered_map<const Item*, std::shared_ptr<Entity>> {};

}  // namespace holdfast::detail
