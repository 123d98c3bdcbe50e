#include <holdfast/detail/sync/request_index.hpp>

#include <algorithm>
#include <limits>

namespace holdfast::detail {
namespace {

constexpr double no_supply_will_do = std::numeric_limits<double>::infinity();

/// Scatters sequence numbers, which gives the treap its random shape.
std::uint64_t heap_rank(const Request& request) noexcept {
  std::uint64_t bits = request.sequence * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 32)) * 0xd6e8feb86659fd93;
  return bits ^ (bits >> 32);
}

double covered_in(const Request* tree) noexcept { return tree != nullptr ? tree->node.covered_amount : 0; }
double least_supply_for(const Request* tree) noexcept {
  return tree != nullptr ? tree->node.least_supply : no_supply_will_do;
}
double covered_through(const Request& request) noexcept {
  return covered_in(request.node.child[0]) + (request.covered ? request.amount : 0);
}
double own_supply(const Request& request) noexcept {
  return request.covered ? no_supply_will_do : covered_in(request.node.child[0]) + request.amount;
}

void add_up(Request& request) noexcept {
  auto& node = request.node;
  const double through = covered_through(request);
  node.covered_amount = through + covered_in(node.child[1]);
  node.least_supply = std::min(
      {least_supply_for(node.child[0]), own_supply(request), through + least_supply_for(node.child[1])});
}

}  // namespace

[[gnu::noinline]] void RequestIndex::refresh(Request* request) noexcept {
  for (; request != nullptr; request = request->node.parent) add_up(*request);
}

Request*& RequestIndex::pointer_to(const Request& request) noexcept {
  Request* parent = request.node.parent;
  return parent == nullptr ? root_ : parent->node.child[parent->node.child[1] == &request ? 1 : 0];
}

void RequestIndex::rotate_up(Request& request) noexcept {
  Request& parent = *request.node.parent;
  const int side = parent.node.child[1] == &request ? 1 : 0;
  pointer_to(parent) = &request;
  request.node.parent = parent.node.parent;
  Request* inner = request.node.child[1 - side];
  parent.node.child[side] = inner;
  if (inner != nullptr) inner->node.parent = &parent;
  request.node.child[1 - side] = &parent;
  parent.node.parent = &request;
  add_up(parent);
}

Request* RequestIndex::insert(Request& request) noexcept {
  Request* ahead = nullptr;
  request.node = {};
  Request** place = &root_;
  while (Request* other = *place) {
    const bool behind = other->precedes(request);
    if (behind) ahead = other;
    request.node.parent = other;
    place = &other->node.child[behind ? 1 : 0];
  }
  *place = &request;
  while (request.node.parent != nullptr && heap_rank(request) > heap_rank(*request.node.parent)) {
    rotate_up(request);
  }
  refresh(&request);
  return ahead;
}

[[gnu::noinline]] void RequestIndex::erase(Request& request) noexcept {
  auto& [left, right] = request.node.child;
  while (left != nullptr && right != nullptr)
    rotate_up(heap_rank(*left) > heap_rank(*right) ? *left : *right);
  Request* heir = left != nullptr ? left : right;
  pointer_to(request) = heir;
  if (heir != nullptr) heir->node.parent = request.node.parent;
  refresh(request.node.parent);
}

Request* RequestIndex::first_fitting(double supply) const noexcept {
  for (Request* request = root_; request != nullptr && least_supply_for(request) <= supply;) {
    if (request->node.child[0] != nullptr && least_supply_for(request->node.child[0]) <= supply) {
      request = request->node.child[0];
    } else if (!request->covered && own_supply(*request) <= supply) {
      return request;
    } else {
      supply -= covered_through(*request);
      request = request->node.child[1];
    }
  }
  return nullptr;
}

Request* RequestIndex::first_overdrawn(double supply) const noexcept {
  supply = std::max(supply, 0.0);
  for (Request* request = root_; request != nullptr && covered_in(request) > supply;) {
    if (covered_in(request->node.child[0]) > supply) {
      request = request->node.child[0];
    } else if (covered_through(*request) > supply) {
      return request;
    } else {
      supply -= covered_through(*request);
      request = request->node.child[1];
    }
  }
  return nullptr;
}

double RequestIndex::covered_ahead_of(const Request& request) noexcept {
  double amount = covered_in(request.node.child[0]);
  for (const Request* at = &request; at->node.parent != nullptr; at = at->node.parent) {
    if (at->node.parent->node.child[1] == at) amount += covered_through(*at->node.parent);
  }
  return amount;
}

}  // namespace holdfast::detail
