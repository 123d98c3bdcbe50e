#pragma once

#include <holdfast/io/results/results.hpp>
#include <holdfast/io/table/table.hpp>
#include <limits>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace holdfast {

class Distribution;
class Run;
class Study;

namespace detail {

/// Turns an input file into what the model wants of it.
struct InputReader {
  virtual ~InputReader() = default;
  virtual std::shared_ptr<const void> read(const Table& table) const = 0;
};

/// A parameter as the model declared it.
struct Declaration {
  std::size_t index = 0;
  std::string name;
  std::string help;
  std::string unit;
  Setting::Kind kind = Setting::Kind::text;
  std::string text;  // the default, as on the command line
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  bool low_excluded = false;
  bool may_be_unlimited = false;
  std::vector<std::string> choices;
  std::unique_ptr<const InputReader> reader;  // for an input file
  TableOptions table_options;
  bool distribution = false;
};

template <class T>
concept Quantity = std::is_same_v<T, int> || std::is_same_v<T, double>;

}  // namespace detail

/// Names a parameter of a study; `run[parameter]` is its value in a run. `T` is `int`, `double`, `bool`,
/// `std::string` or `Distribution`. A value outside the range is refused before anything runs. Valid while
/// the study lives.
template <class T>
class Parameter {
 public:
  /// The unit, for the help and the report: "hours", "trucks an hour".
  Parameter unit(std::string unit) const {
    declaration_->unit = std::move(unit);
    return *this;
  }
  /// Refuses values below `low`.
  Parameter at_least(T low) const
    requires detail::Quantity<T>
  {
    declaration_->low = low;
    declaration_->low_excluded = false;
    return *this;
  }
  /// Refuses `low` and values below it.
  Parameter above(T low) const
    requires detail::Quantity<T>
  {
    declaration_->low = low;
    declaration_->low_excluded = true;
    return *this;
  }
  /// Refuses values above `high`.
  Parameter at_most(T high) const
    requires detail::Quantity<T>
  {
    declaration_->high = high;
    return *this;
  }
  /// Also accepts "unlimited", which the model sees as the largest `int`, or as infinity. So may the default
  /// be.
  Parameter or_unlimited() const
    requires detail::Quantity<T>
  {
    declaration_->may_be_unlimited = true;
    return *this;
  }

 private:
  friend class Run;
  friend class Study;
  explicit Parameter(detail::Declaration& declaration) : declaration_{&declaration} {}

  detail::Declaration* declaration_;
};

/// Names an input file of a study; `run[input]` points to what was read from it, or is null if none was
/// given.
template <class T>
class Input {
 private:
  friend class Run;
  friend class Study;
  explicit Input(const detail::Declaration& declaration) : declaration_{&declaration} {}

  const detail::Declaration* declaration_;
};

/// Says how the report shows a metric. Valid while the study lives.
class Metric {
 public:
  /// The unit, if it is not the one that the library knows: "ships", "euros a month".
  Metric unit(std::string unit) const;
  /// It is a share of 1, to be shown as a percentage.
  Metric fraction() const;
  /// It counts what is still in the system when a run ends.
  Metric at_end() const;
  /// It is part of the answer, and what `--precision` judges unless told otherwise.
  Metric headline() const;
  /// A headline for which the report names the scenario with the lowest mean.
  Metric minimize() const;
  /// A headline for which the report names the scenario with the highest mean.
  Metric maximize() const;

 private:
  friend class Study;
  explicit Metric(MetricInfo& info) : info_{&info} {}

  MetricInfo* info_;
};

}  // namespace holdfast
