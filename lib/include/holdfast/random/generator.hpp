#pragma once

namespace holdfast {

/// The base of a source of random numbers of your own, for a `Stream` to draw from.
class Generator {
 public:
  virtual ~Generator() = default;

  /// The next number, uniform from 0 to 1. A stream moves an exact 0 or 1 a hair inward.
  virtual double next() = 0;
};

}  // namespace holdfast
