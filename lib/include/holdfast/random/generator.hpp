#pragma once

namespace holdfast {

/// The base of a source of random numbers of your own, for a `Stream` to draw from.
class Generator {
 public:
  /// A generator must outlive the streams that draw from it.
  virtual ~Generator() = default;

  /// Gives the next number, uniform from 0 to 1. A stream moves an exact 0 or 1 slightly inward, and throws
  /// `Error` at a number outside that range.
  virtual double next() = 0;
};

}  // namespace holdfast
