// Levels, stores and rendezvous.

#include <fmt/format.h>

#include <functional>

#include "driver.hpp"

namespace rules::library {
namespace {

bool suits(const Op& op, int item) { return !op.has(item % 2 == 0 ? "odd" : "even"); }

/// Calls `get` with the filter and the deadline that `op` has, and passes what it got to `keep`.
template <class Filter, class Get, class Keep>
void get_item(Driver& driver, const Op& op, Filter filter, Get get, Keep keep) {
  const bool filtered = !op.words.empty();
  if (!op.within) return keep(filtered ? get(filter) : get());
  auto attempt = filtered ? get(filter, hf::within(*op.within)) : get(hf::within(*op.within));
  if (attempt) keep(std::move(*attempt));
  driver.say(attempt ? "granted" : "expired");
}

class Level : public Object {
 public:
  Level(Driver& driver, const Op& op)
      : driver_{driver},
        level_{driver.sim, op.object(), {.initial = 1.0 * op.number(1), .capacity = 1.0 * op.number()}} {}

  void perform(const Op& op) override {
    const double amount = op.number();
    if (op.verb == "put")
      return driver_.await(op, [&](auto... deadline) { return level_.put(amount, deadline...); });
    if (op.verb == "get")
      return driver_.await(op, [&](auto... deadline) { return level_.get(amount, deadline...); });
    if (!(op.verb == "try_put" ? level_.try_put(amount) : level_.try_get(amount))) driver_.say("refused");
  }
  [[nodiscard]] std::string describe() const override { return fmt::format("{}", level_.amount()); }

 private:
  Driver& driver_;
  hf::Level level_;
};

template <class HoldfastStore>
class Store : public Object {
 public:
  Store(Driver& driver, const Op& op)
      : driver_{driver}, store_{driver.sim, op.object(), static_cast<std::size_t>(op.number())} {}

  void perform(const Op& op) override {
    const auto filter = [&](int item) { return suits(op, item); };
    const auto keep = [&](int item) { driver_.say(fmt::format("got {}", item)); };
    if (op.verb == "put") {
      driver_.await(op, [&](auto... deadline) { return store_.put(op.number(), deadline...); });
    } else if (op.verb == "get") {
      get_item(driver_, op, filter, [&](auto... terms) { return store_.get(terms...); }, keep);
    } else if (op.verb == "try_get") {
      const auto attempt = op.words.empty() ? store_.try_get() : store_.try_get(filter);
      attempt ? keep(*attempt) : driver_.say("refused");
    } else if (!store_.try_put(op.number())) {
      driver_.say("refused");
    }
  }
  [[nodiscard]] std::string describe() const override {
    std::string text;
    store_.for_each([&](int item) { text += std::to_string(item); });
    return text;
  }

 private:
  Driver& driver_;
  HoldfastStore store_;
};

class Rendezvous : public Object {
 public:
  Rendezvous(Driver& driver, const Op& op) : driver_{driver}, place_{driver.sim, op.object()} {}

  void perform(const Op& op) override {
    auto& partners = partners_[hf::current()->id()];
    if (op.verb == "release") return partners.clear();
    if (op.verb == "wait")
      return driver_.await(op, [&](auto... deadline) { return place_.wait(deadline...); });
    const auto filter = [&](const hf::Process& process) { return suits(op, process.name().back() - '0'); };
    const auto keep = [&](hf::Partner<> partner) {
      driver_.say("got " + partner->name());
      partners.push_back(std::move(partner));
    };
    get_item(driver_, op, filter, [&](auto... terms) { return place_.coopt(terms...); }, keep);
  }
  [[nodiscard]] std::string describe() const override { return std::to_string(place_.size()); }

 private:
  Driver& driver_;
  hf::Rendezvous<> place_;
  std::map<std::uint64_t, std::vector<hf::Partner<>>> partners_;
};

}  // namespace

std::unique_ptr<Object> make_stock(Driver& driver, const Op& declaration) {
  if (declaration.verb == "level") return std::make_unique<Level>(driver, declaration);
  if (declaration.verb == "rendezvous") return std::make_unique<Rendezvous>(driver, declaration);
  if (declaration.has("ordered"))
    return std::make_unique<Store<hf::Store<int, std::less<>>>>(driver, declaration);
  return std::make_unique<Store<hf::Store<int>>>(driver, declaration);
}

}  // namespace rules::library
