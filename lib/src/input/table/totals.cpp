#include "input/table/totals.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include "input/table/tally.hpp"
#include "input/table/text.hpp"

namespace holdfast::detail::table {
namespace {

constexpr RowNumber most_closing_rows = 8;

// How a row stands out from the others, from the weakest sign to the strongest.
enum class Mark : std::uint8_t { none, gap, label, mean_word, total_word };

Mark mark_of_word(std::string_view label) {
  if (label.size() > 16) return Mark::none;
  if (label.ends_with(':')) label.remove_suffix(1);
  const auto key = key_of(label);
  if (is_among(
          key,
          "total totals subtotal grandtotal sum summe gesamt zwischensumme totaal totale somme suma summa")) {
    return Mark::total_word;
  }
  return is_among(key, "average avg mean mittelwert durchschnitt moyenne promedio") ? Mark::mean_word
                                                                                    : Mark::none;
}

class SummaryFinder {
 public:
  SummaryFinder(const Grid& grid, const std::vector<Survey>& surveys, const Request& request)
      : grid_{grid}, surveys_{surveys}, labels_only_{request.rows_are_choices}, tallies_(surveys.size()) {
    while (first_ + 1 < surveys.size() && surveys[first_].filled() == 0) ++first_;
    for (const auto& found : surveys) {
      usual_.push_back(usual_test(found));
      is_regular_.push_back(usual_.back() != nullptr &&
                            found.count_if(usual_.back()) + most_closing_rows >= grid.size());
    }
    for (RowNumber row = 1; row < grid.size(); ++row) gaps_ += grid.after_gap(row) ? 1 : 0;
  }

  std::vector<SummaryRow> find() {
    for (RowNumber row = 0; row < grid_.size(); ++row) {
      if (row < 2 || !judge(row)) add(row);
    }
    if (closed_) found_.insert(found_.end(), extremes_.begin(), extremes_.end());
    judge_first_row();
    std::ranges::sort(found_, {}, &SummaryRow::row);
    return found_;
  }

 private:
  using KindTest = bool (*)(Kind);

  static KindTest usual_test(const Survey& found) {
    if (found.mostly(is_dated)) return is_dated;
    if (found.mostly(is_amount)) return is_amount;
    if (found.mostly(Kind::code)) return [](Kind kind) { return kind == Kind::code; };
    return found.filled() > 0 ? is_text : nullptr;
  }

  bool is_closing(RowNumber row) const { return row + most_closing_rows >= grid_.size(); }

  Mark mark_of(RowNumber row) const {
    const Kind kind = grid_.look(row, first_).kind();
    if (const auto mark = kind == Kind::word ? mark_of_word(grid_.cell(row, first_)) : Mark::none;
        mark != Mark::none) {
      return mark;
    }
    if (usual_[first_] != nullptr && !usual_[first_](kind) &&
        (kind != Kind::blank || grid_.look(row == 0 ? 1 : row - 1, first_).kind() != Kind::blank)) {
      return Mark::label;
    }
    if (!is_closing(row) || row == 0) return Mark::none;
    for (std::size_t i = first_ + 1; i < usual_.size(); ++i) {
      const Kind other = grid_.look(row, i).kind();
      if (is_regular_[i] && !usual_[i](other) && usual_[i](grid_.look(0, i).kind()))
        return is_text(other) ? Mark::label : Mark::gap;
    }
    return gaps_ == 1 && grid_.after_gap(row) ? Mark::gap : Mark::none;
  }

  std::optional<Amount> amount_at(RowNumber row, std::size_t position) const {
    const Kind kind = grid_.look(row, position).kind();
    if (usual_[position] != is_amount || !is_amount(kind)) return {};
    const auto text = grid_.cell(row, position);
    const auto [with_point, with_comma] = read_amount(text, kind);
    const bool takes_comma = !with_point || (with_comma && surveys_[position].decimal_mark.lines[1] != 0);
    Amount amount{(takes_comma ? with_comma : with_point).value_or(0), kind == Kind::percent ? 0.01 : 1};
    if (const auto mark = text.rfind(takes_comma ? ',' : '.'); mark != std::string_view::npos) {
      for (auto at = mark + 1; at < text.size() && is_digit(text[at]); ++at) amount.step /= 10;
    }
    return amount;
  }

  void add(RowNumber row) {
    for (std::size_t i = 0; i < grid_.width(row); ++i) {
      if (const auto amount = amount_at(row, i)) tallies_[i].add(*amount);
    }
  }

  struct Match {
    Statistic best = Statistic::none;
    std::size_t position = 0;
    std::size_t amounts = 0;
    std::size_t summaries = 0;  // amounts that are sums or means
  };

  Match match(RowNumber row, Mark mark) const {
    Match found;
    for (std::size_t i = 0; i < grid_.width(row); ++i) {
      const auto amount = amount_at(row, i);
      if (!amount) continue;
      ++found.amounts;
      if (mark < Mark::mean_word && tallies_[i].continues(amount->value)) continue;
      const auto statistic = tallies_[i].statistic_of(*amount);
      found.summaries += statistic >= Statistic::mean ? 1 : 0;
      if (statistic > found.best) found = {statistic, i, found.amounts, found.summaries};
    }
    return found;
  }

  // Whether the row is surely a summary, surely not (nothing), or could be either.
  std::optional<bool> verdict(RowNumber row, Mark mark, const Match& found) const {
    const bool is_sum = found.best == Statistic::sum;
    if (mark == Mark::total_word) return is_sum || closed_;
    if (mark == Mark::mean_word) return found.best >= Statistic::mean || closed_;
    if (closed_ && mark != Mark::none) return true;
    if (found.best < Statistic::mean) return {};
    const auto terms = tallies_[found.position].terms();
    const bool all_agree = found.summaries == found.amounts;
    const bool is_last = row + 1 == grid_.size();
    if (mark == Mark::label && is_sum && (all_agree || (is_last && terms > 2))) return true;
    if (!is_closing(row) || terms < 3 || (!is_last && row + 3 < grid_.size())) return {};
    if (found.best == Statistic::mean) {
      const bool is_telling = mark == Mark::label || (all_agree && found.amounts > 1 && is_last);
      return is_telling && all_agree ? std::optional{false} : std::nullopt;
    }
    if (mark != Mark::none) return all_agree && terms > 3;
    return all_agree && (is_last || terms > 4) ? std::optional{false} : std::nullopt;
  }

  // Gives whether the row is to stay out of the tallies.
  bool judge(RowNumber row) {
    const auto mark = mark_of(row);
    if ((mark == Mark::none && !is_closing(row)) || (labels_only_ && mark != Mark::total_word)) return false;
    const auto found = match(row, mark);
    if (found.amounts == 0) return false;
    const auto is_certain = verdict(row, mark, found);
    if (!is_certain) {
      const bool is_extreme = is_closing(row) && mark == Mark::label && found.best == Statistic::extreme &&
                              grid_.look(row, first_).kind() == Kind::word;
      if (is_extreme) extremes_.push_back({row, first_, "stands among the sums and means", true});
      return is_extreme;
    }
    if (found.best >= Statistic::mean) {
      found_.push_back({row, found.position,
                        found.best == Statistic::sum ? "equals the sum of the rows above"
                                                     : "equals the mean of the rows above",
                        *is_certain});
    } else {
      found_.push_back({row, first_, "marks a summary of other rows", *is_certain, mark == Mark::total_word});
    }
    // A subtotal near the end closes nothing, since plain rows follow it.
    if (*is_certain && is_closing(row)) closed_ = row + 1 == grid_.size() || mark_of(row + 1) != Mark::none;
    for (auto& tally : tallies_) tally.end_group();
    return true;
  }

  void judge_first_row() {
    const auto mark = mark_of(0);
    if (mark < (labels_only_ ? Mark::total_word : Mark::label)) return;
    for (std::size_t i = 0; i < grid_.width(0); ++i) {
      const auto amount = amount_at(0, i);
      if (!amount || tallies_[i].terms() < 4 || !Tally::is_near(2 * amount->value, tallies_[i].sum()))
        continue;
      found_.push_back({0, i, "equals the sum of the rows below", true});
      return;
    }
    if (mark >= Mark::mean_word) found_.push_back({0, first_, "marks a summary of other rows", false});
  }

  const Grid& grid_;
  const std::vector<Survey>& surveys_;
  bool labels_only_;
  std::vector<Tally> tallies_;
  std::vector<KindTest> usual_;   // what most cells of each column are
  std::vector<bool> is_regular_;  // all are, but for the closing rows
  std::size_t first_ = 0;         // the column in which labels stand
  std::size_t gaps_ = 0;
  bool closed_ = false;  // the rows of data have ended
  std::vector<SummaryRow> found_;
  std::vector<SummaryRow> extremes_;  // a minimum, a maximum or a count, if a sum or a mean follows
};

}  // namespace

std::vector<SummaryRow> find_summary_rows(const Grid& grid, const std::vector<Survey>& surveys,
                                          const Request& request) {
  if (grid.size() < 3 || request.options.totals == Totals::keep) return {};
  return SummaryFinder{grid, surveys, request}.find();
}

}  // namespace holdfast::detail::table
