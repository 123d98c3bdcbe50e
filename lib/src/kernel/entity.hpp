#pragma once

#include <holdfast/detail/kernel/task.hpp>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace holdfast::detail {

/// Who a process is, for statistics and the log. It is made when it is first needed, and what the process
/// has begun, such as a stay in a store, may keep it beyond the process's end.
struct Entity {
  using Value = std::variant<double, std::string>;

  /// Its latest visit to a queue or a tally.
  struct Coming {
    const void* place = nullptr;
    double time = 0;
    double cohort_time = 0;  ///< which decides whether the visit belongs to the measured time
  };

  /// Null if it has not been there.
  const Coming* coming_to(const void* place) const noexcept;
  void note(const Coming& coming);

  std::shared_ptr<Entity> self;  // the process's share; null once that is destroyed
  std::uint64_t id = 0;
  double born = 0;
  std::string kind;  // its name without its number
  std::string name;
  std::string class_name;
  std::map<std::string, Value, std::less<>> attributes;
  std::vector<Coming> comings;
  bool followed = false;  // it was unfinished when the measured time ended
};

/// Null for a null `task`.
std::shared_ptr<Entity> entity_of(Task* task);
/// Gives up the process's share.
void let_go(Entity& entity) noexcept;

}  // namespace holdfast::detail
