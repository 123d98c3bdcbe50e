#include <cmath>
#include <holdfast/detail/random/ziggurat.hpp>
#include <numbers>

namespace holdfast::detail {
namespace {

// The compiler works out the tables by plain arithmetic, so they are the same under any math library, and
// are ready before any static constructor can draw. <cmath> is not constexpr in C++20.
constexpr double table_log(double x) {
  int halvings = 0;
  for (; x < 0.7; x *= 2) ++halvings;
  const double z = (x - 1) / (x + 1);
  double series = 0;
  for (int odd = 25; odd > 0; odd -= 2) series = series * z * z + 1.0 / odd;
  return 2 * z * series - halvings * std::numbers::ln2;
}

constexpr double table_sqrt(double x) {
  double root = 1;
  for (int step = 0; step < 10; ++step) root = (root + x / root) / 2;
  return root;
}

// `tail` is where the tail starts, `height` the density there, and `area` that of each box.
template <class Inverse>
constexpr Ziggurat stack_boxes(double tail, double height, double area, Inverse width_at) {
  Ziggurat boxes{{area / height, tail}, {0, height}};
  for (unsigned layer = 2; layer < Ziggurat::layers; ++layer) {
    boxes.bottom[layer] = boxes.bottom[layer - 1] + area / boxes.width[layer - 1];
    boxes.width[layer] = width_at(boxes.bottom[layer]);
  }
  boxes.bottom[Ziggurat::layers] = 1;
  return boxes;
}

double height_in(const Ziggurat& boxes, unsigned layer, double u) noexcept {
  return boxes.bottom[layer] + u * (boxes.bottom[layer + 1] - boxes.bottom[layer]);
}

}  // namespace

// Each tail starts where 256 boxes come out level with the top of the curve.
constinit const Ziggurat exponential_ziggurat = stack_boxes(
    7.69711747013105, 0.0004541343538414966, 0.003949659822581556, [](double y) { return -table_log(y); });
constinit const Ziggurat normal_ziggurat =
    stack_boxes(3.654152885361009, 0.001260285930498598, 0.004928673233974658,
                [](double y) { return table_sqrt(-2 * table_log(y)); });

double exponential_edge(Engine& engine, unsigned layer, double x) noexcept {
  const Ziggurat& boxes = exponential_ziggurat;
  if (layer == 0) return boxes.width[1] + standard_exponential(engine);  // the tail has no memory
  return height_in(boxes, layer, engine.uniform()) < std::exp(-x) ? x : standard_exponential(engine);
}

double normal_edge(Engine& engine, unsigned layer, double x) noexcept {
  const Ziggurat& boxes = normal_ziggurat;
  if (layer > 0) {
    return height_in(boxes, layer, engine.uniform()) < std::exp(-x * x / 2) ? x : standard_normal(engine);
  }
  while (true) {
    const double beyond = standard_exponential(engine) / boxes.width[1];
    if (2 * standard_exponential(engine) > beyond * beyond) return std::copysign(boxes.width[1] + beyond, x);
  }
}

}  // namespace holdfast::detail
