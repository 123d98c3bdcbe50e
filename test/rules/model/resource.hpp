#pragma once

#include <memory>
#include <set>

#include "model.hpp"
#include "queue.hpp"

namespace rules::model {

/// Declared as "resource r0 CAPACITY [QUEUE_LIMIT] [lifo | by_key | first_fit] [variable]".
class Resource : public Object {
 public:
  Resource(Model& model, const Op& declaration);

  void perform(const Op& op) override;
  [[nodiscard]] std::string describe() const override;
  void priority_changed(Actor& actor) override;
  void process_ended(Actor& actor) override;

 private:
  /// A call of `use`.
  struct Job {
    const Op* op;
    double remaining;
    int first_claim = 0;
    std::optional<double> end{};  ///< While it is at work, and not paused.
    bool lost = false;            ///< It has lost its units, and has yet to queue again.
    bool keeps_seat = false;
  };
  struct Claim {
    [[nodiscard]] int size() const { return static_cast<int>(units.size()); }

    Actor* owner;
    std::set<int> units;
    int number;
    std::shared_ptr<Job> job;
  };

  [[nodiscard]] int working() const { return std::max(0, std::min(capacity_, installed_ - down_)); }
  [[nodiscard]] int free() const;
  [[nodiscard]] bool covers(const Actor& actor) const;
  /// Whether the request that has just entered would be one too many.
  [[nodiscard]] bool overfull() const;
  void enter(int units, int key, bool preempts);
  void leave(Actor& actor);
  void grant(Actor& actor, int units, const std::shared_ptr<Job>& job = nullptr);
  void release(int number);
  void acquire(const Op& op);
  void acquire_several(const Op& op);
  void balk(const Op& op);

  void serve(Actor& actor, const std::shared_ptr<Job>& job);
  [[nodiscard]] bool is_over(const Claim& claim) const;
  bool requeue_if_at_work(Actor& actor, const std::shared_ptr<Job>& job);
  Wait rejoin(Actor& actor, const std::shared_ptr<Job>& job);

  bool preempt_once();
  void preempt();
  void put_back(const std::function<bool(const Queue::Request&)>& which);
  [[nodiscard]] std::vector<Claim> choose(int units, long below_priority) const;
  void displace(const std::vector<Claim>& victims, bool by_fall);
  void change_capacity(const Op& op);

  Model& model_;
  const Op& declaration_;
  int capacity_;
  int installed_ = capacity_;
  int down_ = 0;
  double capacity_set_at_ = -1;
  int spared_ = 0;  ///< How far the capacity fell at that time, with nobody displaced.
  std::size_t queue_limit_;
  Queue queue_;
  std::vector<Queue::Request> takers_;  ///< Preemptors that have taken units over, and have yet to resume.
  std::vector<Claim> claims_;           ///< In order of service.
  int requests_made_ = 0;
  int claims_made_ = 0;
};

}  // namespace rules::model
