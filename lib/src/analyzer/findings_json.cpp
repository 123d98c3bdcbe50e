#include <array>
#include "analyzer/findings.hpp"
#include "output/json_writer.hpp"

namespace holdfast::detail::analyzer {
namespace {

void write_fit(JsonWriter& json, const Fit& fit) {
  json.begin_object().member("family", fit.family).member("parameters", fit.parameters);
  json.member("zero_share", fit.zero_share).member("code", fit.code).member("text", fit.text);
  json.member("mean", fit.distribution.mean()).member("sd", fit.sd);
  json.member("log_likelihood", fit.log_likelihood).member("bic", fit.bic);
  json.member("kolmogorov_smirnov", fit.kolmogorov_smirnov).member("anderson_darling", fit.anderson_darling);
  json.member("p_value", fit.p_value).member("rejected", fit.rejected()).end_object();
}

void write_fitted(JsonWriter& json, const Fitted& fitted) {
  const Summary& summary = fitted.summary;
  json.member("count", summary.count()).member("mean", summary.mean()).member("sd", fitted.sd());
  json.member("min", summary.min()).member("max", summary.max());
  const FitResults unfitted{.fits = {}, .left_out = {}, .warnings = {fitted.refusal}};
  const FitResults& results = fitted.analysis ? fitted.analysis->results : unfitted;
  const double step = fitted.analysis ? fitted.analysis->rounding.step : 0;
  json.member("rounded_to", Rounded{step > 0 ? std::optional{step} : std::nullopt}).key("best");
  if (const Fit* best = results.best()) {
    write_fit(json, *best);
  } else {
    json.value(std::nullopt);
  }
  json.key("fits").array(results.fits, [&](const Fit& fit) { write_fit(json, fit); });
  json.member("left_out", results.left_out).member("warnings", results.warnings);
}

void write_rate(JsonWriter& json, const Rate& rate) {
  json.member("arrivals", rate.arrivals).member("hours_observed", Rounded{rate.hours});
  json.member("per_hour", rate.arrivals / rate.hours).member("low", rate.low()).member("high", rate.high());
}

void write_profile(JsonWriter& json, const Profile& profile, const Schedule& schedule) {
  write_rate(json, profile.overall);
  std::size_t hour = 0;
  json.key("by_hour").array(profile.by_hour, [&](const Rate& rate) {
    write_rate(json.begin_object().member("hour", hour++), rate);
    json.end_object();
  });
  std::size_t day = 0;
  json.key("by_weekday").array(profile.by_weekday, [&](const Rate& rate) {
    write_rate(json.begin_object().member("day", weekday_name(day++)), rate);
    json.end_object();
  });
  json.key("schedule").array(schedule.periods, [&](const Schedule::Period& period) {
    json.begin_object()
        .member("day", schedule.day_of(period))
        .member("from", period.from())
        .member("to", period.to());
    json.member("per_hour", period.per_hour).member("closed", period.closed).end_object();
  });
}

void write_finding(JsonWriter& json, const Finding& finding, bool of_arrivals) {
  write_fitted(json, finding.values);
  if (!of_arrivals) return;
  if (finding.open_gaps) {
    write_fitted(json.key("open_gaps").begin_object(), *finding.open_gaps);
    json.end_object();
  }
  json.key("rate").begin_object().member("constant", finding.one_rate_will_do());
  json.key("tests").array(finding.rate_tests, [&](const RateTest& test) {
    constexpr std::array names{"by_hour", "by_weekday", "by_date", "over_time"};
    json.begin_object().member("variation", names.at(static_cast<std::size_t>(test.variation)));
    json.member("p_value", test.p_value).member("varies", test.varies).end_object();
  });
  if (finding.profile) write_profile(json, *finding.profile, finding.schedule);
  json.end_object();
}

}  // namespace

std::string findings_json(const Request& request, const Findings& findings) {
  return collect_text([&](const TextSink& sink) {
    JsonWriter json{sink};
    json.begin_object().member("format", 1).member("file", request.file).member("column", findings.column);
    json.member("gaps", findings.are_arrivals)
        .member("time_unit", unit_name(request))
        .member("notes", findings.notes);
    write_finding(json, findings.all, findings.are_arrivals);
    json.member("by", request.by).key("groups").array(findings.groups, [&](const Finding& group) {
      write_finding(json.begin_object().member("group", group.group), group, findings.are_arrivals);
      json.end_object();
    });
    json.end_object();
  });
}

}  // namespace holdfast::detail::analyzer
