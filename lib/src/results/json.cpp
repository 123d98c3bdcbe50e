#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <holdfast/base/error.hpp>
#include <holdfast/io/results/formats.hpp>
#include <nlohmann/json.hpp>
#include "results/json_fields.hpp"
#include "results/streaming.hpp"

namespace holdfast {
namespace detail::stored {
namespace {

using Json = nlohmann::ordered_json;

struct FieldWriter {
  JsonWriter& json;

  template <class T>
  void encode(const T& value) {
    if constexpr (Scalar<T>) {
      json.value(value);
    } else if constexpr (std::is_enum_v<T>) {
      json.value(names_of(value).at(static_cast<std::size_t>(value)));
    } else if constexpr (Optional<T>) {
      value ? encode(*value) : void(json.value(std::nullopt));
    } else if constexpr (Sequence<T>) {
      json.array(value, [this](const auto& item) { this->encode(item); });
    } else {
      json.begin_object();
      fields(*this, const_cast<T&>(value));  // the writer only reads
      json.end_object();
    }
  }

  void always(std::string_view key, const auto& value) {
    json.key(key);
    encode(value);
  }
  void usual(const char* key, const auto& value) { always(key, value); }
  template <class T>
  void extra(const char* key, const T& value) {
    if constexpr (Optional<T>) {
      if (value) always(key, value);
    } else if constexpr (Sequence<T>) {
      if (!value.empty()) always(key, value);
    } else if (value != T{}) {
      always(key, value);
    }
  }

  void setting(const Setting& setting) {
    if (setting.kind == Setting::Kind::flag) return always(setting.name, setting.text == "yes");
    const auto number =
        setting.kind == Setting::Kind::text ? Json{} : Json::parse(setting.text, nullptr, false);
    if (!number.is_number()) return always(setting.name, setting.text);
    if (setting.kind == Setting::Kind::number) return always(setting.name, number.get<double>());
    json.member(setting.name, WrittenJson{number.dump()});
  }

  void settings(const std::vector<Setting>& settings) {
    json.key("parameters").begin_object();
    for (const Setting& each : settings) setting(each);
    json.end_object();
    if (std::ranges::all_of(settings, [](const Setting& each) { return each.unit.empty(); })) return;
    json.key("parameter_units").begin_object();
    for (const Setting& each : settings) {
      if (!each.unit.empty()) json.member(each.name, each.unit);
    }
    json.end_object();
  }

  void by_metric_and_parameter(const char* key, const auto& items) {
    if (items.empty()) return;
    json.key(key).begin_object();
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i == 0 || items[i].metric != items[i - 1].metric) json.key(items[i].metric).begin_object();
      always(items[i].parameter, items[i]);
      if (i + 1 == items.size() || items[i].metric != items[i + 1].metric) json.end_object();
    }
    json.end_object();
  }

  void metrics(const std::vector<MetricResult>& metrics) {
    json.key("metrics").begin_object();
    for (const MetricResult& metric : metrics) always(metric.name, metric);
    json.end_object();
  }
};

struct FieldReader {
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
      if (!json.is_null()) decode(json, value.emplace(typename T::value_type{}));
    } else if constexpr (Sequence<T>) {
      expect(json.is_array(), json, "an array");
      for (const auto& item : json) decode(item, value.emplace_back());
    } else {
      expect(json.is_object(), json, "an object");
      FieldReader reader{json};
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
        FieldReader{all}.always(name, setting.text);
      }
    }
  }

  void by_metric_and_parameter(const char* key, auto& items) const {
    if (!object.contains(key)) return;
    expect(object[key].is_object(), object[key], "an object of metrics");
    for (const auto& metric : object[key].items()) {
      expect(metric.value().is_object(), metric.value(), "an object of parameters");
      for (const auto& parameter : metric.value().items()) {
        auto& item = items.emplace_back();
        item.metric = metric.key();
        item.parameter = parameter.key();
        FieldReader{metric.value()}.always(item.parameter, item);
      }
    }
  }

  void metrics(std::vector<MetricResult>& metrics) const {
    const auto& all = member("metrics");
    expect(all.is_object(), all, "an object of metrics");
    for (const auto& item : all.items()) {
      auto& metric = metrics.emplace_back();
      metric.name = metric.label = item.key();
      FieldReader{all}.always(metric.name, metric);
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
}  // namespace detail::stored

void detail::write_json(const Results& results, const TextSink& sink) {
  JsonWriter json{sink};
  json.begin_object().member("format", stored::json_format);
  stored::FieldWriter writer{json};
  stored::fields(writer, const_cast<Results&>(results));
  json.end_object();
}

std::string to_json(const Results& results) {
  return detail::collect_text([&](const detail::TextSink& sink) { detail::write_json(results, sink); });
}

Results from_json(std::string_view json) {
  using namespace detail::stored;
  try {
    refuse_deep_nesting(json);
    const auto document = Json::parse(json);
    std::uint64_t format = 0;
    FieldReader{document}.always("format", format);
    if (format != json_format) {
      throw Error{
          fmt::format("it has format {}, and this version of Holdfast reads format {}", format, json_format)};
    }
    Results results;
    FieldReader::decode(document, results);
    detail::check_shape(results);
    return results;
  } catch (const std::exception& error) {
    throw Error{fmt::format("cannot read the JSON as results: {}", error.what())};
  }
}

}  // namespace holdfast
