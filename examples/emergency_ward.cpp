// An emergency ward with a four-hour target. How many doctors does the evening need?
//
//   emergency_ward --evening-doctors 4,5
//   emergency_ward --log visits.csv --replications 2       a row for each patient's every visit
//
// Patients come at rates that follow the hour of the day. A nurse sees each, and sorts them into three
// classes. They then wait for a bed and a doctor, the most urgent first. Minor cases go home if they get no
// bed within three hours, which misses the target.
#include <array>
#include <holdfast/processes.hpp>
#include <holdfast/study.hpp>

namespace hf = holdfast;

namespace {

struct Kind {
  const char* name;
  int priority;
  double with_doctor;  // mean hours
  double in_bed;       // mean hours after that, for tests and observation
  double patience;     // hours
};

constexpr std::array kinds{Kind{"critical", 2, 1.0, 1.5, 1000}, Kind{"urgent", 1, 0.6, 1.2, 1000},
                           Kind{"minor", 0, 0.3, 0.3, 3}};

struct Ward {
  hf::Resource nurses;
  hf::Resource beds;
  hf::Resource doctors;
  hf::Tally stay;
};

// All that is random about a patient is drawn on arrival, so that each scenario sees the same patients.
void admit(hf::Simulation& sim, Ward& ward, hf::Stream& draws) {
  const double lot = draws.uniform(0, 1);
  const Kind& kind = kinds[lot < 0.1 ? 0 : lot < 0.5 ? 1 : 2];
  const double triage = draws.exponential(hf::mean(0.1));
  const double treatment = kind.with_doctor * draws.uniform(0.3, 1.7);
  const double recovery = draws.exponential(hf::mean(kind.in_bed));

  const auto patient = sim.spawn("patient", [=, &ward, &kind] {
    hf::Stay stay{ward.stay};
    ward.nurses.use(triage);
    hf::current()->set_priority(kind.priority);
    const auto bed = ward.beds.acquire(hf::within(kind.patience));
    if (!bed) return;
    ward.doctors.use(treatment);
    hf::hold(recovery);
    stay.finish();
  });
  patient->set_class(kind.name);
}

const hf::Timetable arrivals_an_hour = hf::Timetable::weekly({{"daily", "0:00", "7:00", 2.5},
                                                              {"daily", "7:00", "10:00", 5},
                                                              {"daily", "10:00", "14:00", 8},
                                                              {"daily", "14:00", "20:00", 7},
                                                              {"daily", "20:00", "24:00", 5},
                                                              {"Mon", "8:00", "14:00", 1.5}});

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"emergency_ward", "three classes of patient, a roster and a four-hour target"};
  study.time_unit("hours").start("Mon 00:00").until(5 * 168).warmup(168).follow().replications(10);
  const auto beds = study.parameter("beds", 14, "Beds, each kept until the patient leaves").at_least(1);
  const auto day = study.parameter("day_doctors", 4, "Doctors from 8:00 to 16:00").at_least(1);
  const auto evening = study.parameter("evening_doctors", 4, "Doctors from 16:00 to 24:00").at_least(1);
  const auto night = study.parameter("night_doctors", 2, "Doctors from 0:00 to 8:00").at_least(1);
  const auto demand = study.parameter("demand", 1.0, "Arrivals, as a multiple of the usual").above(0);
  study.metric("stay.within_4", "Treated and gone within four hours").maximize();
  study.metric("stay.p95", "Stay that 95% do not exceed").headline();
  study.metric("stay", "Time in the ward");
  study.metric("stay.unserved", "Went home untreated");
  study.metric("doctors.wait", "Wait for a doctor");
  study.metric("doctors.utilization", "Doctors busy");
  study.metric("beds.in_use.full", "Time with all beds taken");

  return study.main(argc, argv, [&](hf::Run& run) {
    hf::Simulation& sim = run.sim();
    Ward ward{{sim, "nurses", 2},
              {sim, "beds", run[beds]},
              {sim, "doctors", 0, {.variable = true}},
              {sim, "stay", hf::Dimension::time}};
    hf::spawn_roster(ward.doctors, hf::Timetable::weekly({{"daily", "0:00", "8:00", run[night]},
                                                          {"daily", "8:00", "16:00", run[day]},
                                                          {"daily", "16:00", "24:00", run[evening]}}));
    hf::Stream draws{sim, "patients"};
    hf::spawn_arrivals(sim, "arrivals", arrivals_an_hour.scaled(run[demand]),
                       [&] { admit(sim, ward, draws); });

    hf::measure(
        sim, "stay",
        {.by = {"class"}, .within = {4}, .percentiles = {95}, .classes = {"critical", "urgent", "minor"}});
    hf::measure(sim, "doctors.wait", {.by = {"hour"}});
    hf::measure(sim, "beds.in_use");
    run.simulate();
  });
}
