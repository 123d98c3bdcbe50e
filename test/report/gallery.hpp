#pragma once

#include <cmath>
#include <string>
#include "report/document.hpp"

namespace testing {

/// A document with every kind of chart, in which `word` stands wherever a text can.
inline holdfast::detail::report::Document gallery(const std::string& word) {
  using namespace holdfast::detail::report;
  const Axis cost{word, word};
  Series designs{word, Shape::points, {}, Emphasis::faint};
  Series wave{word};
  Series load{word, Shape::steps};
  for (int i = 0; i < 24; ++i) {
    const double x = i;
    const double y = 3 + 2 * std::sin(x / 4);
    designs.points.push_back({.x = 2e4 + 3e3 * x, .y = (1 + i % 4) * 60 / (x + 2), .tip = word});
    wave.points.push_back({x, y, {}, Range{y - 0.4, y + 0.4}});
    load.points.push_back({x, std::round(y) + 1, x + 1});
  }
  const Series front{word,
                     Shape::marked_line,
                     {{2e4, 30}, {3.2e4, 10, {}, Range{8, 13}, word, word}, {8e4, 2.7}},
                     Emphasis::strong};
  const Series early{word, Shape::columns, {{0, 0.3, {}, Range{0.25, 0.35}, word}, {1, 0.5}, {2, -0.1}}};
  const Series late{word, Shape::columns, {{0, 0.2}, {1, 0.6, {}, Range{0.5, 0.7}}, {2, 0.4}}};
  Plots plots{word};
  plots.plots = {
      {word, word, cost, {.title = word, .logarithmic = true}, {designs, front}, {}, {{12, word}}},
      {word, word, cost, {.from_zero = true}, {wave, load}, {{6, word}}},
      {word, word, {.ticks = {{0, word}, {1, word}, {2, word}}}, {.percent = true}, {early, late}}};

  Cell cell = word;
  cell.note = cell.key = word;
  Document document{word, word, {word}};
  document.add_section(word, word)
      .add(Prose{Tone::verdict, {word}, word, {word}})
      .add(plots)
      .add(Bars{word,
                word,
                {word},
                {{word, {{2, Range{1.5, 2.5}}, {9}}, {cell}, true}, {word, {{4}, {6}}, {"6"}}},
                cost,
                5,
                {word, word}})
      .add(Tiles{{{word, cell, word, {2, Range{1, 3}, 2.5}, cost}}})
      .add(Stacks{
          word, {{word}, {word}, {word}}, {{word, {0.7, 0, 0.3}, word}, {word, {0.99, 0, 0.01}}}, word})
      .add(HeatMap{word, word, word, {"2", word}, {word, "4"}, {{{1}, {3, word}}, {{}, {5, "", true}}}, cost})
      .add(Table{word, {word, word}, {{word, cell}}})
      .add(Facts{{{word, word, word, word}}});
  return document;
}

}  // namespace testing
