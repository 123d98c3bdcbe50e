#pragma once

#include <holdfast/detail/sync/request.hpp>

namespace holdfast::detail {

/// A treap over a queue's requests. It finds the place of one that comes out of order, and, from sums kept in
/// its nodes, whom first-fit should serve; each in logarithmic time.
class RequestIndex {
 public:
  bool empty() const noexcept { return root_ == nullptr; }

  /// Gives the request just ahead of it, or null.
  Request* insert(Request& request) noexcept;
  void erase(Request& request) noexcept;
  /// After `covered` has changed.
  static void refresh(Request* request) noexcept;

  /// The first request that is not covered, but fits in what the covered ones ahead of it leave of `supply`.
  Request* first_fitting(double supply) const noexcept;
  /// The first request that is covered, but does not so fit.
  Request* first_overdrawn(double supply) const noexcept;
  static double covered_ahead_of(const Request& request) noexcept;

 private:
  Request*& pointer_to(const Request& request) noexcept;
  void rotate_up(Request& request) noexcept;

  Request* root_ = nullptr;
};

}  // namespace holdfast::detail
