#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/formats.hpp>
#include <nlohmann/json.hpp>
#include <type_traits>

// Each type lists its fields once, in `fields`, and both the writer and the reader walk that list.
namespace holdfast {
namespace {

using Json = nlohmann::ordered_json;
constexpr int json_format = 1;

constexpr auto names_of(Goal) { return std::array{"none", "minimize", "maximize"}; }
constexpr auto names_of(Agreement::Finding) { return std::array{"within", "outside", "undecided"}; }

// `always` must be there to read. `usual` is always written too. `extra` is left out when it has its default.
void fields(auto& io, Spread::Quantile& quantile) {
  io.always("probability", quantile.probability);
  io.always("value", quantile.value);
}
void fields(auto& io, Spread::Bin& bin) {
  io.always("low", bin.low);
  io.always("high", bin.high);
  io.always("share", bin.share);
}
void fields(auto& io, Spread& spread) {
  io.always("min", spread.min);
  io.always("max", spread.max);
  io.always("quantiles", spread.quantiles);
  io.always("bins", spread.bins);
}
void fields(auto& io, Course& series) {
  io.always("step", series.step);
  io.always("means", series.means);
}
void fields(auto& io, Agreement& check) {
  io.always("observed_mean", check.observed_mean);
  io.always("observed_count", check.observed_count);
  io.always("difference", check.difference);
  io.always("half_width", check.half_width);
  io.always("tolerance", check.tolerance);
  io.always("assurance", check.assurance);
  io.always("finding", check.finding);
}
void fields(auto& io, MeanEstimate& estimate) {
  io.always("mean", estimate.mean);
  io.always("half_width", estimate.half_width);
  io.always("n", estimate.n);
}
void fields(auto& io, MetricResult& metric) {
  fields(io, static_cast<MeanEstimate&>(metric));
  io.extra("label", metric.label);
  io.extra("unit", metric.unit);
  io.extra("fraction", metric.fraction);
  io.extra("headline", metric.headline);
  io.extra("at_end", metric.at_end);
  io.extra("goal", metric.goal);
  io.extra("theory", metric.theory);
  io.extra("difference", metric.difference);
  io.extra("histogram", metric.histogram);
  io.extra("series", metric.series);
  io.extra("validation", metric.validation);
}
void fields(auto& io, FailedRun& failure) {
  io.always("replication", failure.replication);
  io.always("cause", failure.cause);
  io.always("arguments", failure.arguments);
}
void fields(auto& io, ScenarioResult& scenario) {
  io.extra("name", scenario.name);
  io.settings(scenario.parameters);
  io.usual("replications", scenario.replications);
  io.metrics(scenario.metrics);
  io.usual("failures", scenario.failures);
  io.usual("warnings", scenario.warnings);
  io.extra("remarks", scenario.remarks);
  io.extra("suggested_warmup", scenario.suggested_warmup);
}
void fields(auto& io, Ranking& ranking) {
  io.always("metric", ranking.metric);
  io.always("best", ranking.best);
  io.always("sentence", ranking.sentence);
}
void fields(auto& io, Results& results) {
  io.usual("study", results.study);
  io.usual("description", results.description);
  io.usual("version", results.version);
  io.usual("seed", results.seed);
  io.extra("replication", results.replication);
  io.usual("time_unit", results.time_unit);
  io.usual("until", results.until);
  io.usual("warmup", results.warmup);
  io.usual("confidence", results.confidence);
  io.usual("common_random_numbers", results.common_random_numbers);
  io.usual("antithetic", results.antithetic);
  io.usual("batches", results.batches);
  io.usual("interrupted", results.interrupted);
  io.usual("warnings", results.warnings);
  io.usual("rankings", results.rankings);
  io.always("scenarios", results.scenarios);
}

template <class T>
concept Scalar = std::is_arithmetic_v<T> || std::is_same_v<T, std::string>;
template <class T>
concept Optional = requires(T value) { value.has_value(); };
template <class T>
concept Sequence = !Scalar<T> && requires(T value) { value.emplace_back(); };

struct JsonWriter {
  Json object = Json::object();

  template <class T>
  static Json encode(const T& value) {
    if constexpr (Scalar<T>) {
      return value;
    } else if constexpr (std::is_enum_v<T>) {
      return names_of(value).at(static_cast<std::size_t>(value));
    } else if constexpr (Optional<T>) {
      return value ? encode(*value) : Json{};
    } else if constexpr (Sequence<T>) {
      auto array = Json::array();
      for (const auto& item : value) array.push_back(encode(item));
      return array;
    } else {
      JsonWriter writer;
      fields(writer, const_cast<T&>(value));  // the writer only reads
      return std::move(writer.object);
    }
  }

  void always(const char* key, const auto& value) { object[key] = encode(value); }
  void usual(const char* key, const auto& value) { always(key, value); }
  template <class T>
  void extra(const char* key, const T& value) {
    if (auto json = encode(value); json != encode(T{})) object[key] = std::move(json);
  }

  void settings(const std::vector<Setting>& settings) {
    auto values = Json::object();
    auto units = Json::object();
    for (const auto& [name, text, kind, unit] : settings) {
      const auto number = kind == Setting::Kind::text ? Json{} : Json::parse(text, nullptr, false);
      values[name] = number.is_number() ? number : Json(text);
      if (kind == Setting::Kind::number && number.is_number()) values[name] = number.get<double>();
      if (kind == Setting::Kind::flag) values[name] = text == "yes";
      if (!unit.empty()) units[name] = unit;
    }
    object["parameters"] = std::move(values);
    if (!units.empty()) object["parameter_units"] = std::move(units);
  }

  void metrics(const std::vector<MetricResult>& metrics) {
    Json::object_t all;  // appended to directly, since a search for each name would take quadratic time
    all.reserve(metrics.size());
    for (const auto& metric : metrics) all.emplace_back(metric.name, encode(metric));
    object["metrics"] = std::move(all);
  }
};

struct JsonReader {
  const Json& object;

  static void expect(bool holds, const Json& json, std::string_view what) {
    if (!holds) throw Error{fmt::format("expected {}, found {}", what, json.type_name())};
  }

  template <class T>
  static void decode(const Json& json, T& value) {
    if constexpr (Scalar<T>) {
      if (std::is_unsigned_v<T> && !std::is_same_v<T, bool>)
        expect(json.is_number_unsigned(), json, "a count");
      value = json.get<T>();
    } else if constexpr (std::is_enum_v<T>) {
      const auto names = names_of(value);
      const auto found = std::ranges::find(names, json.get<std::string>());
      expect(found != names.end(), json, fmt::format("one of {}", fmt::join(names, ", ")));
      value = static_cast<T>(found - names.begin());
    } else if constexpr (Optional<T>) {
      if (!json.is_null()) decode(json, value.emplace());
    } else if constexpr (Sequence<T>) {
      expect(json.is_array(), json, "an array");
      for (const auto& item : json) decode(item, value.emplace_back());
    } else {
      expect(json.is_object(), json, "an object");
      JsonReader reader{json};
      fields(reader, value);
    }
  }

  const Json& member(const std::string& key) const {
    if (!object.contains(key)) throw Error{fmt::format("\"{}\" is missing", key)};
    return object[key];
  }

  void always(const std::string& key, auto& value) const {
    const auto& json = member(key);
    try {
      decode(json, value);
    } catch (const std::exception& error) {
      throw Error{fmt::format("in \"{}\": {}", key, error.what())};
    }
  }
  void usual(const char* key, auto& value) const {
    if (object.contains(key)) always(key, value);
  }
  void extra(const char* key, auto& value) const { usual(key, value); }

  void settings(std::vector<Setting>& settings) const {
    const auto& all = member("parameters");
    expect(all.is_object(), all, "an object of parameters");
    const auto units = object.value("parameter_units", Json::object());
    for (const auto& [name, value] : all.items()) {
      auto& setting = settings.emplace_back(Setting{name, {}, Setting::Kind::text, units.value(name, "")});
      if (value.is_boolean()) {
        setting.kind = Setting::Kind::flag;
        setting.text = value.get<bool>() ? "yes" : "no";
      } else if (value.is_number()) {
        setting.kind = value.is_number_float() ? Setting::Kind::number : Setting::Kind::integer;
        setting.text = value.is_number_float() ? fmt::format("{}", value.get<double>()) : value.dump();
      } else {
        JsonReader{all}.always(name, setting.text);
      }
    }
  }

  void metrics(std::vector<MetricResult>& metrics) const {
    const auto& all = member("metrics");
    expect(all.is_object(), all, "an object of metrics");
    for (const auto& item : all.items()) {
      auto& metric = metrics.emplace_back();
      metric.name = metric.label = item.key();
      JsonReader{all}.always(metric.name, metric);
    }
  }
};

// Copying a value recurses, so a file of a million brackets would overflow the stack. The parser's own hook
// for this takes quadratic time over a long list.
void refuse_deep_nesting(std::string_view json) {
  constexpr int deepest = 32;
  bool quoted = false;
  int depth = 0;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const char character = json[i];
    if (character == '\\') ++i;
    if (character == '"') quoted = !quoted;
    if (quoted) continue;
    if ((character == ']' || character == '}') && depth > 0) --depth;
    if ((character == '[' || character == '{') && ++depth > deepest) throw Error{"it is nested too deeply"};
  }
}

}  // namespace

std::string to_json(const Results& results) {
  JsonWriter writer;
  writer.always("format", json_format);
  fields(writer, const_cast<Results&>(results));
  return writer.object.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

Results from_json(std::string_view json) {
  try {
    refuse_deep_nesting(json);
    const auto document = Json::parse(json);
    std::uint64_t format = 0;
    JsonReader{document}.always("format", format);
    if (format != json_format) {
      throw Error{
          fmt::format("it has format {}, and this version of Holdfast reads format {}", format, json_format)};
    }
    Results results;
    JsonReader::decode(document, results);
    detail::check_shape(results);
    return results;
  } catch (const std::exception& error) {
    throw Error{fmt::format("cannot read the JSON as results: {}", error.what())};
  }
}

}  // namespace holdfast
