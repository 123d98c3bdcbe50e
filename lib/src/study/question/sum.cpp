#include "study/question/sum.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <holdfast/base/error.hpp>
#include <limits>
#include "input/table/decimal.hpp"
#include "study/plan/flag_text.hpp"

namespace holdfast::detail {
namespace {

constexpr std::string_view sum_operators = "+-*/<>=";

class SumReader {
 public:
  SumReader(std::string_view text, const SumNames& names) : text_{text}, rest_{text}, names_{names} {}

  // Up to the end, or to a relation.
  Sum sum() {
    Sum sum;
    do {
      const double sign = take("-") ? -1 : 1;
      if (sign > 0) take("+");
      auto term = product(take("-") ? -sign : sign);
      if (term.name.empty()) {
        sum.constant += term.factor;
      } else {
        sum.terms.push_back(std::move(term));
      }
    } while (rest_.starts_with('+') || rest_.starts_with('-'));
    return sum;
  }

  bool take(std::string_view sign) {
    rest_ = without_lead(rest_);
    if (!rest_.starts_with(sign)) return false;
    rest_ = without_lead(rest_.substr(sign.size()));
    return true;
  }

  bool at_end() const { return rest_.empty(); }
  [[noreturn]] void refuse(std::string_view why) const {
    throw Error{fmt::format("{} {}", quote_briefly(text_), why)};
  }

 private:
  static std::string_view without_lead(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
  }

  bool is_boundary(std::size_t length) const {
    const auto after = without_lead(rest_.substr(length));
    return after.empty() || sum_operators.find(after.front()) != std::string_view::npos;
  }

  std::string_view piece_from(std::size_t start) const {
    const auto piece = rest_.substr(0, rest_.find_first_of(sum_operators, start));
    return piece.substr(0, piece.find_last_not_of(" \t\n") + 1);
  }

  static std::optional<double> number_of(std::string_view piece) {
    if (!piece.ends_with('%')) return parse_double(piece);
    return parse_double(std::string{piece.substr(0, piece.size() - 1)} + "e-2");
  }

  std::string_view next_piece() const {
    auto piece = piece_from(0);
    if (piece.size() < rest_.size() && number_of(piece_from(piece.size() + 1)))
      piece = piece_from(piece.size() + 1);  // 1e-3
    const auto consider = [&](std::string_view name) {
      if (name.size() > piece.size() && rest_.starts_with(name) && is_boundary(name.size()))
        piece = rest_.substr(0, name.size());
    };
    for (const auto& parameter : names_.definition.parameters) {
      consider(parameter.name);
      consider(flag_of(parameter.name));
    }
    for (const auto& metric : names_.definition.metrics) consider(metric.name);
    for (const auto& metric : names_.metrics) consider(metric);
    return piece;
  }

  Sum::Term product(double sign) {
    Sum::Term term{sign};
    for (bool divides = false, more = true; more; more = divides || take("*")) {
      const auto piece = next_piece();
      if (piece.empty())
        refuse("lacks a name or a number; write a sum such as \"900*berths + 40*berths.wait\"");
      rest_.remove_prefix(piece.size());
      if (const auto number = number_of(piece)) {
        term.factor = divides ? term.factor / *number : term.factor * *number;
      } else if (divides || !term.name.empty()) {
        refuse(
            "is not a sum: a name can only be multiplied or divided by a number. Let the model record such a "
            "figure");
      } else {
        name(term, piece);
      }
      divides = take("/");
    }
    if (!std::isfinite(term.factor)) refuse("has a factor that is not finite");
    return term;
  }

  void name(Sum::Term& term, std::string_view piece) const {
    if (std::ranges::count(piece, '(') != std::ranges::count(piece, ')') && names_.metrics.empty())
      refuse("has brackets; multiply them out");
    term.parameter = names_.definition.find(piece);
    term.name = term.parameter != nullptr ? term.parameter->name : std::string{piece};
    if (term.parameter != nullptr && term.parameter->kind == Setting::Kind::text)
      refuse(fmt::format("has the parameter {}, which is not a number", term.name));
  }

  std::string_view text_;
  std::string_view rest_;
  const SumNames& names_;
};

}  // namespace

bool Sum::names_a_metric() const {
  return std::ranges::any_of(terms, [](const Term& term) { return term.parameter == nullptr; });
}

std::string Sum::text() const {
  std::string text;
  for (const Term& term : terms) {
    if (!text.empty()) text += term.factor < 0 ? " - " : " + ";
    if (text.empty() && term.factor < 0) text += '-';
    text +=
        std::abs(term.factor) == 1 ? term.name : fmt::format("{:.10g}*{}", std::abs(term.factor), term.name);
  }
  return text;
}

double number_in_sums(const ParameterValue& value) {
  return value.text == unlimited_word ? std::numeric_limits<double>::infinity() : value.number;
}

double SumLimit::bound() const {
  const double hair = strict ? 1e-9 * std::max(1.0, std::abs(limit)) : 0;
  return relation == Relation::at_most ? limit - hair : limit + hair;
}

Sum read_sum(std::string_view text, const SumNames& names) {
  SumReader reader{text, names};
  auto sum = reader.sum();
  if (!reader.at_end()) reader.refuse("is a condition, not a sum; give it to --require");
  if (sum.terms.empty()) reader.refuse("names no metric and no parameter");
  return sum;
}

SumLimit read_limit(std::string_view text, const SumNames& names) {
  SumReader reader{text, names};
  SumLimit limit{reader.sum(), SumLimit::Relation::equal};
  const bool below = reader.take("<");
  const bool above = !below && reader.take(">");
  limit.strict = !reader.take("==") && !reader.take("=");
  if (limit.strict && !below && !above)
    reader.refuse("is not a condition; write \"SUM <= x\" or \"SUM >= x\", in quotes");
  Sum right = reader.sum();
  if (!reader.at_end()) reader.refuse("has two relations; give each its own --require");

  const bool turned = limit.sum.terms.empty();  // "4 >= wait"
  if (turned) std::swap(limit.sum, right);
  if (below || above)
    limit.relation = below != turned ? SumLimit::Relation::at_most : SumLimit::Relation::at_least;
  for (auto& term : right.terms)
    limit.sum.terms.push_back({-term.factor, std::move(term.name), term.parameter});
  limit.limit = right.constant - limit.sum.constant;
  limit.sum.constant = 0;
  if (limit.sum.terms.empty()) reader.refuse("names no metric and no parameter");
  if (limit.relation == SumLimit::Relation::equal && limit.sum.names_a_metric())
    reader.refuse("asks for an exact mean, which runs cannot show; use <= or >=");
  return limit;
}

}  // namespace holdfast::detail
