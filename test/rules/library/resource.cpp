#include <fmt/format.h>
#include <fmt/ranges.h>

#include "driver.hpp"

namespace rules::library {
namespace {

hf::ResourceOptions options_of(const Op& declaration) {
  hf::ResourceOptions options{.variable = declaration.has("variable")};
  if (declaration.numbers.size() > 1) options.queue_limit = declaration.number(1);
  if (declaration.has("lifo")) options.discipline = hf::Discipline::lifo;
  if (declaration.has("by_key")) options.discipline = hf::Discipline::by_key;
  if (declaration.has("first_fit")) options.discipline = hf::Discipline::first_fit;
  return options;
}

class Resource : public Object {
 public:
  Resource(Driver& driver, const Op& declaration)
      : driver_{driver},
        by_key_{declaration.has("by_key")},
        resource_{driver.sim, declaration.object(), declaration.number(), options_of(declaration)} {}

  void perform(const Op& op) override {
    const auto excess = op.has("displace") ? hf::Excess::displace : hf::Excess::finish;
    if (op.verb == "set_capacity") return resource_.set_capacity(op.number(), excess);
    if (op.verb == "take_down") return resource_.take_down(op.number(), excess);
    if (op.verb == "restore") return resource_.restore(op.number());
    if (op.verb == "until_available")
      return driver_.until(op, [&] { return resource_.available() >= op.number(); });
    if (op.verb == "use") return use(op);
    if (op.verb == "release") {
      for (hf::Claim& claim : claims_[hf::current()->id()]) claim.release();
    } else if (op.verb == "try_acquire") {
      if (auto attempt = resource_.try_acquire()) keep(std::move(*attempt));
    } else if (op.verb == "acquire") {
      request(op, [&](auto... deadline) { return resource_.acquire(demand(op, 0), deadline...); });
    } else {
      acquire_several(op);
    }
  }

  [[nodiscard]] std::string describe() const override {
    std::string text = fmt::format("available {} held by ", resource_.available());
    for (const auto& holder : resource_.holders()) text += holder->name();
    text += " awaited by ";
    for (const auto& waiter : resource_.waiters()) text += waiter->name();
    return text;
  }

 private:
  [[nodiscard]] hf::Demand demand(const Op& op, std::size_t index) const {
    return {.units = op.number(index),
            .key = by_key_ ? std::optional<double>{op.numbers.back()} : std::nullopt,
            .preempt = op.has("preempt")};
  }

  void acquire_several(const Op& op) {
    auto& other = dynamic_cast<Resource&>(driver_.object(op.object(1)));
    const std::vector<hf::Need> needs{{resource_, demand(op, 0)}, {other.resource_, other.demand(op, 1)}};
    if (op.verb == "acquire_any")
      return request(op, [&](auto... deadline) { return hf::acquire_any(needs, deadline...); });
    request(op, [&](auto... deadline) { return hf::acquire_all(needs, deadline...); });
  }

  void use(const Op& op) {
    hf::Job job{
        .duration = static_cast<double>(op.number(1)), .units = op.number(), .preempt = op.has("preempt")};
    if (op.has("restart")) job.if_preempted = hf::IfPreempted::restart;
    if (op.has("tell")) job.if_preempted = hf::IfPreempted::tell;
    op.within ? tell(resource_.use(job, hf::within(*op.within))) : resource_.use(job);
  }

  template <class Acquire>
  void request(const Op& op, Acquire acquire) {
    if (!op.within) return keep(acquire());
    auto attempt = acquire(hf::within(*op.within));
    if (attempt) keep(std::move(*attempt));
    tell(attempt.verdict());
  }

  void tell(hf::Verdict verdict) {
    if (verdict == hf::Verdict::balked) return driver_.say("balked");
    driver_.say(verdict == hf::Verdict::granted ? "granted" : "expired");
  }

  // Claims are kept off their process's stack, so its end must release them.
  void keep(hf::Claim claim) {
    const std::string& name = claim.resource().name();
    driver_.say(fmt::format("has {} of {}", fmt::join(claim.units(), " "), name));
    dynamic_cast<Resource&>(driver_.object(name)).claims_[hf::current()->id()].push_back(std::move(claim));
  }
  void keep(hf::Claims claims) {
    for (hf::Claim& claim : claims) keep(std::move(claim));
  }

  Driver& driver_;
  bool by_key_;
  hf::Resource resource_;
  std::map<std::uint64_t, std::vector<hf::Claim>> claims_;
};

}  // namespace

std::unique_ptr<Object> make_resource(Driver& driver, const Op& declaration) {
  return std::make_unique<Resource>(driver, declaration);
}

}  // namespace rules::library
