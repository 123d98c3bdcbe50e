// Every blocking call, crossed with every way of breaking it off, at every moment relative to its grant.

#include "matrix.hpp"

#include <limits>

BOOST_AUTO_TEST_SUITE(matrix_tests)

using testing::matrix::grant_time;
using testing::matrix::second_grant_time;

enum class Trouble { deadline, interrupt, kill, preemption, simulation_destroyed, object_destroyed };

/// `just_after` is after the grant, but before the waiter has resumed.
enum class Moment { before, just_before, just_after, after };
constexpr std::array moment_names{"before the grant", "just before it", "just after it", "after it"};

/// What became of one call, and when.
struct Ending {
  std::string how;
  double time;
};

/// One cell of the matrix. Its subject holds a tool, which it can be preempted from.
class Cell {
 public:
  Cell(const testing::matrix::Kind& kind, Trouble trouble, Moment moment, bool as_story)
      : call_{kind.make(*stage_)},
        trouble_{trouble},
        moment_{moment},
        as_story_{as_story},
        is_use_{kind.name.ends_with("use")},
        wakes_all_{call_->wakes_all},
        in_order_{call_->in_order},
        grant_is_final_{call_->grant_is_final},
        tool_{stage_->sim, "tool", 1} {}

  bool applies() const {
    if (trouble_ == Trouble::object_destroyed) return call_->has_object;
    return trouble_ != Trouble::deadline || call_->has_deadline;
  }

  void play() {
    set_scene();
    stage_->sim.run();
    if (trouble_ == Trouble::simulation_destroyed) stage_.reset();
    BOOST_REQUIRE_EQUAL(subject_.size(), 1U);
    BOOST_REQUIRE_EQUAL(bystander_.size(), 1U);
    BOOST_CHECK_EQUAL(tool_.in_use(), 0);
    if (trouble_ == Trouble::simulation_destroyed) return check_simulation_destroyed();
    BOOST_CHECK_EQUAL(stage_->sim.live_count(), 0U);
    BOOST_CHECK(stage_->sim.warnings().empty());
    trouble_ == Trouble::object_destroyed ? check_object_destroyed() : check_survivors();
  }

 private:
  double trouble_time() const {
    return moment_ == Moment::before ? 5 : moment_ == Moment::after ? 15 : grant_time;
  }

  void set_scene() {
    auto& stage = *stage_;
    const double never = std::numeric_limits<double>::infinity();
    // A deadline is set after the grant was scheduled, unless this is put off.
    stage.at(
        moment_ == Moment::just_before ? 3 : 0, "granter",
        [this] {
          hf::hold_until(grant_time);
          if (moment_ == Moment::just_before) make_trouble();
          if (moment_ == Moment::just_after) stage_->sim.spawn({.priority = 2}, [this] { make_trouble(); });
          grant();
        },
        2);
    stage.at(second_grant_time, "granter", [this] { grant(); });
    if (moment_ == Moment::before || moment_ == Moment::after) {
      stage.at(trouble_time(), "troubler", [this] { make_trouble(); }, 2);
    }
    const auto play_subject = [this, never] {
      attend(subject_, hf::within(trouble_ == Trouble::deadline ? trouble_time() - 1 : never));
    };
    if (as_story_) {
      target_ = stage.sim.spawn("subject", [this, play_subject]() -> hf::Story {
        const auto claim = tool_.acquire();
        co_await hf::rest(1);
        play_subject();
      });
    } else {
      target_ = stage.at(1, "subject", [this, play_subject] {
        const auto claim = tool_.acquire();
        play_subject();
      });
    }
    stage.at(2, "bystander", [this, never] { attend(bystander_, hf::within(never)); });
  }

  void grant() {
    try {
      if (call_) call_->grant();
    } catch (const hf::Error&) {
      if (call_) throw;  // else it waited at a rendezvous that is no more
    }
  }

  void make_trouble() {
    if (trouble_ == Trouble::interrupt) hf::interrupt(target_);
    if (trouble_ == Trouble::kill) hf::kill(target_);
    if (trouble_ == Trouble::preemption) tool_.acquire({.preempt = true}).release();
    if (trouble_ == Trouble::object_destroyed) call_.reset();
    if (trouble_ == Trouble::simulation_destroyed) stage_->sim.stop();
  }

  /// Makes the call, and then holds, to show that nothing of the call is left to wake it.
  void attend(std::vector<Ending>& endings, hf::Within deadline) {
    const auto end = [&](const char* how) { endings.push_back({how, hf::now()}); };
    try {
      end(call_->wait(deadline) ? "granted" : "expired");
    } catch (const hf::Preempted&) {
      end("preempted");
    } catch (const hf::Interrupted&) {
      end("interrupted");
    } catch (const hf::Error& error) {
      BOOST_CHECK(testing::mentions(error.what(), {"was destroyed"}));
      end("orphaned");
    } catch (...) {
      end("unwound");
      throw;
    }
    const double until = hf::now() + 100;
    try {
      hf::hold(100);
      BOOST_CHECK_EQUAL(hf::now(), until);
    } catch (const hf::Interrupted&) {
      ++late_interrupts_;
      BOOST_CHECK_EQUAL(hf::now(), trouble_time());
    }
  }

  const char* expected_ending() const {
    const bool served_first = in_order_ || bystander_[0].time != grant_time;
    if (trouble_ == Trouble::deadline)
      return moment_ != Moment::before && served_first ? "granted" : "expired";
    if (moment_ == Moment::after && served_first && !is_use_) return "granted";
    return trouble_ == Trouble::interrupt ? "interrupted"
           : trouble_ == Trouble::kill    ? "unwound"
                                          : "preempted";
  }

  void check_survivors() {
    const auto& [how, time] = subject_[0];
    const bool granted = how == "granted";
    const double job = is_use_ ? 50 : 0;
    BOOST_CHECK_EQUAL(how, expected_ending());
    BOOST_CHECK_EQUAL(time, granted ? grant_time + job : trouble_time());
    const bool interrupts = trouble_ == Trouble::interrupt || trouble_ == Trouble::preemption;
    BOOST_CHECK_EQUAL(late_interrupts_, granted && interrupts ? 1 : 0);

    // The bystander gets whatever the subject has left, as soon as it has.
    double turn = granted && !wakes_all_ ? second_grant_time : grant_time;
    if (moment_ == Moment::just_after && spends_a_grant()) turn = second_grant_time;
    if (moment_ == Moment::after && is_use_ && !granted) turn = trouble_time();
    BOOST_CHECK_EQUAL(bystander_[0].how, "granted");
    BOOST_CHECK_EQUAL(bystander_[0].time, turn + job);
    call_->check_conserved(granted ? 2 : 1);
  }

  /// A meeting or an activation is for one process in particular, and does not pass to the next.
  bool spends_a_grant() const { return !wakes_all_ && (grant_is_final_ || !call_->has_object); }

  int count(const char* how) const {
    return (subject_[0].how == how ? 1 : 0) + (bystander_[0].how == how ? 1 : 0);
  }

  void check_object_destroyed() {
    const bool grant_stands = moment_ == Moment::after || (moment_ == Moment::just_after && grant_is_final_);
    const int served = !grant_stands ? 0 : wakes_all_ ? 2 : 1;
    BOOST_CHECK_EQUAL(count("granted"), served);
    BOOST_CHECK_EQUAL(count("orphaned"), 2 - served);
    for (const auto& ending : {subject_[0], bystander_[0]}) {
      if (ending.how == "orphaned") BOOST_CHECK_EQUAL(ending.time, trouble_time());
    }
  }

  void check_simulation_destroyed() {
    const int served = moment_ != Moment::after || is_use_ ? 0 : wakes_all_ ? 2 : 1;
    BOOST_CHECK_EQUAL(count("granted"), served);
    BOOST_CHECK_EQUAL(count("unwound"), 2 - served);
  }

  std::vector<Ending> subject_;
  std::vector<Ending> bystander_;
  std::unique_ptr<testing::Stage> stage_ = std::make_unique<testing::Stage>();
  std::unique_ptr<testing::matrix::Call> call_;
  Trouble trouble_;
  Moment moment_;
  bool as_story_;
  bool is_use_;
  bool wakes_all_;
  bool in_order_;
  bool grant_is_final_;
  hf::Resource tool_;
  hf::Ref<> target_;
  int late_interrupts_ = 0;
};

void play_all(Trouble trouble, int expected_cells) {
  int cells = 0;
  for (const auto& kind : testing::matrix::all_calls()) {
    for (const Moment moment : {Moment::before, Moment::just_before, Moment::just_after, Moment::after}) {
      BOOST_TEST_CONTEXT(kind.name << ", " << moment_names.at(static_cast<std::size_t>(moment))) {
        Cell cell{kind, trouble, moment, false};
        if (cell.applies()) {
          cell.play();
          BOOST_TEST_CONTEXT("as a story") Cell(kind, trouble, moment, true).play();
          ++cells;
        }
      }
    }
  }
  BOOST_CHECK_EQUAL(cells, expected_cells);
}

BOOST_AUTO_TEST_CASE(every_call_bears_a_deadline) { play_all(Trouble::deadline, 28 * 4); }
BOOST_AUTO_TEST_CASE(every_call_bears_an_interrupt) { play_all(Trouble::interrupt, 30 * 4); }
BOOST_AUTO_TEST_CASE(every_call_bears_a_kill) { play_all(Trouble::kill, 30 * 4); }
BOOST_AUTO_TEST_CASE(every_call_bears_preemption) { play_all(Trouble::preemption, 30 * 4); }
BOOST_AUTO_TEST_CASE(every_call_bears_the_end_of_its_simulation) {
  play_all(Trouble::simulation_destroyed, 30 * 4);
}
BOOST_AUTO_TEST_CASE(every_call_bears_the_end_of_its_object) { play_all(Trouble::object_destroyed, 24 * 4); }

BOOST_AUTO_TEST_SUITE_END()
