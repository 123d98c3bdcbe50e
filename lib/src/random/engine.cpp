#include <holdfast/detail/random/engine.hpp>

namespace holdfast::detail {
namespace {

// One step of SplitMix64: one to one, and each bit of the input flips half of the output.
std::uint64_t scramble(std::uint64_t bits) noexcept {
  bits += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return bits ^ bits >> 31;
}

}  // namespace

Engine::Engine(const Seed& seed, std::string_view name) noexcept
    : a_{seed.value}, b_{seed.replication}, c_{seed.scenario} {
  for (const char letter : name) d_ = scramble(d_ + static_cast<unsigned char>(letter));
  // Each step can be undone, so different keys never share a state: seed 2 of replication 1 has nothing to
  // do with seed 1 of replication 2. After two rounds every word depends on the whole key.
  for (int round = 0; round < 2; ++round) {
    a_ = scramble(a_ + d_);
    b_ = scramble(b_ + a_);
    c_ = scramble(c_ + b_);
    d_ = scramble(d_ + c_);
  }
}

}  // namespace holdfast::detail
