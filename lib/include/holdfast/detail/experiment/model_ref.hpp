#pragma once

namespace holdfast {

class Run;

namespace detail {

/// Refers to a model function, for the length of one call.
class ModelRef {
 public:
  template <class Model>
  explicit ModelRef(const Model* model)
      : model_{model}, call_{[](const void* self, Run& run) { (*static_cast<const Model*>(self))(run); }} {}

  void operator()(Run& run) const { call_(model_, run); }

 private:
  const void* model_;
  void (*call_)(const void*, Run&);
};

}  // namespace detail
}  // namespace holdfast
