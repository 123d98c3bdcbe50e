// A day at a call center: does the roster answer the calls in time?
//
//   call_center --growth 1,1.1                   the same roster with a tenth more calls
//   call_center --roster examples/data/call_center_roster.csv
//   call_center --rates examples/data/call_center_rates.csv
//
// Calls come at a rate that changes by the hour, and some days are busier than others. A caller who finds
// all agents busy may hang up at once, or after a while. An agent whose shift ends finishes the call in hand.
// The numbers are those of the call center in the tutorial of SSJ, by Pierre L'Ecuyer.
#include <algorithm>
#include <holdfast/processes.hpp>
#include <holdfast/study.hpp>

namespace hf = holdfast;

namespace {

// The lines close at 21:00, and the last shift stays a little longer for those who still wait.
constexpr const char* usual_roster = R"(day,from,to,agents
daily,08:00,09:00,4
daily,09:00,10:00,6
daily,10:00,13:00,8
daily,13:00,14:00,7
daily,14:00,16:00,8
daily,16:00,18:00,6
daily,18:00,21:15,4
)";

constexpr const char* usual_rates = R"(day,from,to,arrivals_per_hour
daily,08:00,09:00,100
daily,09:00,11:00,150
daily,11:00,12:00,180
daily,12:00,13:00,200
daily,13:00,16:00,150
daily,16:00,17:00,120
daily,17:00,18:00,100
daily,18:00,19:00,80
daily,19:00,20:00,70
daily,20:00,21:00,60
)";

hf::Timetable read_roster(const hf::Table& table) { return hf::read_timetable(table, "agents"); }
hf::Timetable read_rates(const hf::Table& table) { return hf::read_timetable(table, "arrivals_per_hour"); }

struct Center {
  hf::Simulation& sim;
  double target;  // a wait shorter than this is good service
  hf::Resource agents{sim, "agents", 0, {.variable = true}};
  hf::Count calls{sim, "calls"};
  hf::Count short_waits{sim, "short_waits"};
  hf::Count hung_up{sim, "hung_up"};
  hf::Tally waits{sim, "waits", hf::Dimension::time};
};

class Caller : public hf::Process {
 public:
  Caller(Center& center, double patience, double talk) : center_{center}, patience_{patience}, talk_{talk} {}

 private:
  void body() override {
    center_.calls.add();
    const double dialed = now();
    const auto agent = center_.agents.acquire(hf::within(patience_));
    const double wait = now() - dialed;
    center_.waits.add(wait);
    if (wait < center_.target) center_.short_waits.add();
    if (!agent) return center_.hung_up.add();
    hold(talk_);
  }

  Center& center_;
  double patience_;
  double talk_;
};

double expected_calls(const hf::Timetable& rates, const hf::Calendar& calendar, double from, double until) {
  double calls = 0;
  for (double time = from; time < until;) {
    const auto [rate, change] = rates.at(calendar, time);
    calls += rate * (std::min(change, until) - time) / calendar.hours(1);
    time = change;
  }
  return calls;
}

void describe_metrics(hf::Study& study) {
  study.metric("service_level", "Calls that wait less than the target").fraction().headline();
  study.metric("lost", "Callers who hang up").fraction().headline();
  study.metric("wait", "Wait of a caller").unit("seconds");
  study.metric("calls", "Calls");
  study.metric("agents.utilization", "Utilization of the agents on duty");
  study.metric("agents.overtime", "Overtime of all agents");
  study.metric("agents.longest_queue", "Longest queue").unit("callers");
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"call_center", "a day of calls, a roster, and callers who hang up"};
  study.time_unit("seconds").start("2026-03-02").until(24 * 3600).replications(100);
  const auto roster = study.input("roster", {.columns = {"day", "from", "to", "agents"}}, read_roster,
                                  "A table with the columns day, from, to and agents");
  const auto rates = study.input("rates", {.columns = {"day", "from", "to", "arrivals_per_hour"}}, read_rates,
                                 "A table with the columns day, from, to and arrivals_per_hour");
  const auto seconds = [&](const char* name, double value, const char* help) {
    return study.parameter(name, value, help).unit("seconds").above(0);
  };
  const auto growth = study.parameter("growth", 1.0, "A factor on all rates of calls").above(0);
  const auto spread = study.parameter("spread", 0.05, "Standard deviation of a day's factor on the rates")
                          .above(0)
                          .at_most(1);
  const auto talk = seconds("talk", 100, "Mean length of a call; exponential");
  const auto patience = seconds("patience", 1000, "Mean time after which a caller hangs up; exponential");
  const auto impatient = study.parameter("impatient", 0.1, "The share of callers who will not wait at all")
                             .at_least(0)
                             .at_most(1);
  const auto target = seconds("target", 20, "A shorter wait is good service");
  describe_metrics(study);
  const hf::Timetable usual_agents = read_roster(hf::Table::from_text(usual_roster));
  const hf::Timetable usual_calls = read_rates(hf::Table::from_text(usual_rates));

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    Center center{sim, run[target]};
    hf::spawn_roster(center.agents, run[roster] != nullptr ? *run[roster] : usual_agents);

    const hf::Timetable forecast = (run[rates] != nullptr ? *run[rates] : usual_calls).scaled(run[growth]);
    hf::Stream days{sim, "days"};
    const double busyness = days.gamma(hf::shape(1 / (run[spread] * run[spread])), hf::mean(1));
    hf::Stream callers{sim, "callers"};
    hf::spawn_arrivals(sim, "phone", forecast.scaled(busyness), [&] {
      const double would_wait = callers.exponential(hf::mean(run[patience]));
      const bool waits = !callers.bernoulli(run[impatient]);
      sim.spawn<Caller>(center, waits ? would_wait : 0, callers.exponential(hf::mean(run[talk])));
    });
    run.simulate();

    // Dividing by the calls that came would give a quiet day as much weight as a busy one.
    const double expected = expected_calls(forecast, sim.calendar(), run.warmup(), sim.now());
    run.record("service_level", static_cast<double>(center.short_waits.value()) / expected);
    run.record("lost", static_cast<double>(center.hung_up.value()) / expected);
    run.record("wait", center.waits.summary().sum() / expected);
  });
}
