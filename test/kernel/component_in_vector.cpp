// With -DMISUSE=1 or 2 the compiler must give one error, which says what to use. The rest must stay valid.

#include <deque>
#include <holdfast/sync/resource.hpp>
#include <holdfast/sync/store.hpp>
#include <memory>
#include <utility>
#include <vector>

namespace hf = holdfast;

hf::Simulation& the_simulation();

struct Tree {
  std::vector<Tree> branches;  // not yet complete here
};

// Choosing a kind of vector must not instantiate its element type.
struct Unfinished;
static_assert(sizeof(std::vector<std::pair<int, Unfinished>>) == sizeof(std::vector<int>));

struct Desk : hf::Resource {
  Desk() : Resource{the_simulation(), "desk", 1} {}
};

void make_many(hf::Simulation& sim) {
  const std::vector<Tree> trees(2);
  const std::vector<Desk> made_in_place(3);
  std::vector<std::unique_ptr<hf::Resource>> pointers;
  pointers.push_back(std::make_unique<hf::Resource>(sim, "desk", 1));
#if MISUSE == 1
  std::vector<hf::Resource> desks;
  desks.reserve(2);
  desks.emplace_back(sim, "first", 1);
  desks.push_back(hf::Resource{sim, "second", 1});
  for (hf::Resource& desk : desks) desk.use(1);
  desks[0].use(1);
#elif MISUSE == 2
  std::vector<hf::Store<int>> bins(3, hf::Store<int>{sim, "bin"});
#endif
}
