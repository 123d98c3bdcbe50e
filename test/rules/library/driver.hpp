#pragma once

#include <functional>
#include <holdfast/holdfast.hpp>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "../program.hpp"

/// Runs programs on the library, through its public interface.
namespace rules::library {

namespace hf = holdfast;

/// How a run is made. None of these may change what it does.
struct Options {
  bool audited = false;
  bool observed = false;
  bool paused = false;   ///< Each run is cut into pieces with `pause_at`.
  unsigned stories = 0;  ///< Bit i says whether the i-th process to be made is a story.
};

Log run(const Program& program, Options options = {});

/// Something that processes share. It is given the operations that name it first.
class Object {
 public:
  virtual ~Object() = default;
  virtual void perform(const Op& op) = 0;
  /// Its state, as `look` logs it.
  [[nodiscard]] virtual std::string describe() const = 0;
};

class Driver : private hf::Observer {
 public:
  Driver(const Program& program, Options options);
  ~Driver() override { sim.shutdown(); }
  Log run();

  /// Logs a line for whoever is running.
  void say(const std::string& what);
  [[nodiscard]] hf::Ref<> find(const std::string& name) const;
  [[nodiscard]] Object& object(const std::string& name) const { return *objects_.at(name); }

  /// Calls `wait` with the deadline of `op`, if it has one, and then logs whether the result is true.
  template <class Wait>
  void await(const Op& op, Wait wait) {
    if (!op.within) return static_cast<void>(wait());
    const bool granted = wait(hf::within(*op.within));
    say(granted ? "granted" : "expired");
  }

  /// Waits in the form of `wait_until` that `op` asks for, by the letter in its name.
  template <class Predicate>
  void until(const Op& op, Predicate predicate) {
    if (wanted_predicate_ != nullptr) {
      *std::exchange(wanted_predicate_, nullptr) = predicate;
      return;
    }
    await(op, [&](auto... deadline) {
      return op.has("tracked") ? hf::wait_until(hf::tracked, predicate, deadline...)
                               : hf::wait_until(predicate, deadline...);
    });
  }

  hf::Simulation sim;

 private:
  struct Farewell {
    Driver& driver;
    ~Farewell() { driver.say("ends"); }
  };

  void observe(const hf::Happening& /*happening*/) override {}
  void make_process(const Op& op);
  void follow(const std::string& name);
  void say_what_was_thrown();
  hf::Story follow_as_story(const std::string& name);
  std::function<bool()> predicate_of(const Op& op);
  void say_how_it_ended(const Op& op, bool granted, std::optional<hf::Wakeup>& wakeup);
  void perform(const Op& op);
  [[nodiscard]] std::string speaker() const;
  [[nodiscard]] std::optional<hf::When> when_of(const Op& op, std::size_t index = 0) const;

  void run_chains(const Op& op);
  void activate(const Op& op);
  void schedule(const Op& op);
  void look();

  const Program& program_;
  Options options_;
  Log log_;
  std::function<bool()>* wanted_predicate_ =
      nullptr;                     ///< If set, `until` puts its predicate here, and does not wait.
  std::string outsider_ = "main";  ///< Who speaks when no process is running.
  std::map<std::string, hf::Ref<>> processes_;
  std::map<std::string, hf::Event> events_;
  std::map<std::string, std::unique_ptr<Object>> objects_;
};

/// The object that a declaration such as "resource r0 3" asks for.
std::unique_ptr<Object> make_object(Driver& driver, const Op& declaration);
std::unique_ptr<Object> make_resource(Driver& driver, const Op& declaration);
std::unique_ptr<Object> make_stock(Driver& driver, const Op& declaration);
std::unique_ptr<Object> make_gate(Driver& driver, const Op& declaration);

}  // namespace rules::library
