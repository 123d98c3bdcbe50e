#include <fmt/format.h>

#include <array>
#include <cmath>
#include <ctime>

#include "support.hpp"

BOOST_AUTO_TEST_SUITE(table_fuzz)

using holdfast::Stream;
using holdfast::Table;

// Set HOLDFAST_FUZZ_ROUNDS for a longer run.
int rounds() {
  const char* given = std::getenv("HOLDFAST_FUZZ_ROUNDS");
  return given != nullptr ? std::atoi(given) : 2000;
}

template <class Choices>
auto pick(Stream& random, const Choices& choices) {
  return choices[random.integer(0, std::ssize(choices) - 1)];
}

std::string as_cell(const std::string& text, char delimiter, bool always_quoted) {
  if (!always_quoted && text.find_first_of(std::string{delimiter} + "\"\n") == std::string::npos) return text;
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

// The C library's calendar is the independent model.
std::string as_date(std::time_t seconds, const char* pattern) {
  std::tm parts{};
  std::string text(64, '\0');
  text.resize(std::strftime(text.data(), text.size(), pattern, gmtime_r(&seconds, &parts)));
  return text;
}

struct Written {
  std::string text;
  std::vector<std::string> notes;
  std::vector<double> amounts;
  std::vector<double> times;
};

Written write_table(Stream& random) {
  const char delimiter = pick(random, std::string_view{",;\t|"});
  const char mark = pick(random, std::string_view{".,"});
  const auto* line_end = pick(random, std::array{"\n", "\r\n", "\r"});
  const auto* pattern = pick(random, std::array{"%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%S", "%d.%m.%Y %H:%M:%S",
                                                "%b %d, %Y %I:%M:%S %p"});
  const bool quoted = random.bernoulli(0.3);
  Written written;
  const auto add_row = [&](const std::string& a, const std::string& b, const std::string& c) {
    written.text += as_cell(a, delimiter, quoted) + delimiter + as_cell(b, delimiter, quoted) + delimiter +
                    as_cell(c, delimiter, quoted) + line_end;
  };
  if (random.bernoulli(0.3)) written.text += "\ufeff";
  if (random.bernoulli(0.3)) add_row("Log; north, east", "", "");
  add_row("Note", "AMOUNT", "at");
  for (auto rows = random.integer(1, 6); rows > 0; --rows) {
    std::string note = "n";
    for (auto n = random.integer(0, 5); n > 0; --n)
      note += pick(random, std::array{",", ";", "\t", "|", "\"", "\n", "é", " "});
    written.notes.push_back(note + 'n');
    written.amounts.push_back(static_cast<double>(random.integer(-999'999, 999'999)) / 100);
    auto amount = fmt::format("{:.2f}", written.amounts.back());
    amount[amount.size() - 3] = mark;
    const auto time = random.integer(0, 5'000'000'000);
    written.times.push_back(static_cast<double>(time));
    add_row(written.notes.back(), amount, as_date(time, pattern));
    if (random.bernoulli(0.1)) add_row("", "", "");
  }
  return written;
}

BOOST_AUTO_TEST_CASE(a_table_written_in_any_dialect_is_read_back) {
  Stream random{holdfast::Seed{1}, "tables"};
  for (int round = 0; round < rounds(); ++round) {
    const auto written = write_table(random);
    BOOST_TEST_CONTEXT(written.text) {
      const auto table = Table::from_text(
          written.text, "t", {.time_unit = holdfast::TimeUnit::seconds, .time_origin = "1970-01-01"});
      BOOST_REQUIRE(table.numbers("amount") == written.amounts);
      for (std::size_t i = 0; i < table.size(); ++i) {
        BOOST_REQUIRE_EQUAL(table[i].text("note"), written.notes[i]);
        BOOST_REQUIRE_EQUAL(table[i].time("at"), written.times[i]);
      }
    }
  }
}

// Gives whether `read` succeeded. If not, it must have thrown an Error that names the file.
template <class Read>
bool succeeds(const Read& read) {
  try {
    read();
    return true;
  } catch (const holdfast::Error& error) {
    BOOST_REQUIRE(std::string_view{error.what()}.starts_with("fuzzed"));
    return false;
  }
}

void read_everything(const std::string& text) {
  const auto table = Table::from_text(text, "fuzzed", {.time_unit = holdfast::TimeUnit::hours});
  for (const auto& column : table.columns()) {
    succeeds([&] {
      double previous = 0;
      for (const auto& row : table.in_order_of(column)) {
        BOOST_REQUIRE_GE(row.time(column), previous);
        previous = row.time(column);
      }
    });
    succeeds([&] {
      for (const double value : table.numbers(column)) BOOST_REQUIRE(std::isfinite(value));
    });
    succeeds([&] {
      for (const double value : table.durations(column)) BOOST_REQUIRE_GE(value, 0);
    });
    succeeds(
        [&] { BOOST_REQUIRE_EQUAL(static_cast<double>(table[0].integer(column)), table[0].number(column)); });
  }
}

BOOST_AUTO_TEST_CASE(a_damaged_table_is_read_or_refused_and_nothing_else) {
  const std::array pieces{"\"", ",",           ";",    "\n",     "\r", ":", "/", "-",        ".",
                          "e9", "99999999999", "sep=", "+01:00", "Z",  " ", "0", "\xff\xfe", ""};
  Stream random{holdfast::Seed{2}, "damage"};
  int read = 0;
  for (int round = 0; round < rounds(); ++round) {
    auto text = write_table(random).text;
    for (auto changes = random.integer(1, 4); changes > 0; --changes) {
      const auto at = random.integer(0, std::ssize(text));
      const auto piece = random.bernoulli(0.2) ? std::string(1, static_cast<char>(random.integer(0, 255)))
                                               : pick(random, pieces);
      text.replace(at, pick(random, std::array{0, 0, 1, 1, 3, 20, 999}), piece);
    }
    BOOST_TEST_CONTEXT(text) {
      read += succeeds([&] { read_everything(text); }) ? 1 : 0;
    }
  }
  // Both ways must be well trodden.
  BOOST_CHECK_GT(read, rounds() / 5);
  BOOST_CHECK_LT(read, rounds() * 4 / 5);
}

BOOST_AUTO_TEST_SUITE_END()
