// A store's stock, reviewed each day: when should it order, and how much?
//
//   inventory --reorder-point 24,36,48,60
//   inventory --policy fixed,up-to --order-up-to 120                  against the policy (s, S)
//   inventory --replay examples/data/demands.csv --lead-time 8 --replications 1 --trace
//
// What the store cannot sell from stock is lost.
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <holdfast/study.hpp>
#include <vector>

namespace hf = holdfast;

namespace {

constexpr int most_items = 1'000'000'000;

struct Policy {
  int reorder_point;
  int amount;
  bool up_to;  // whether `amount` is the stock to reach, and not the size of an order

  int order_at(int stock) const { return stock > reorder_point ? 0 : up_to ? amount - stock : amount; }
};

struct Chance {
  hf::Distribution demand;
  hf::Distribution lead_time;
  const std::vector<int>* recorded_demands;  // if given, in place of `demand`
};

struct Books {
  hf::Simulation& sim;
  hf::TimeWeighted stock{sim, "stock"};
  hf::Tally demand{sim, "demand"};
  hf::Tally lost{sim, "lost"};
  hf::Tally orders{sim, "orders"};
  hf::Tally lead_time{sim, "lead_time", hf::Dimension::time};
};

// Day 1 runs from time 0 to 1. Its business is done at its start, and the stock then stands for the day.
class Storekeeper : public hf::Process {
 public:
  Storekeeper(Books& books, int stock, Policy policy, const Chance& chance)
      : books_{books}, stock_{stock}, policy_{policy}, chance_{chance} {}

 private:
  void body() override {
    const auto* recorded = chance_.recorded_demands;
    for (std::size_t day = 1; recorded == nullptr || day <= recorded->size(); ++day) {
      const int demand =
          recorded != nullptr ? (*recorded)[day - 1] : static_cast<int>(chance_.demand.draw(demands_));
      const int sold = std::min(demand, stock_);
      stock_ -= sold;
      hf::note("day {}: sells {} of {}, and has {} left", day, sold, demand, stock_);
      const int amount = on_order_ ? 0 : policy_.order_at(stock_);
      if (amount > 0) order(amount);

      books_.stock.set(stock_);
      books_.demand.add(demand);
      books_.lost.add(demand - sold);
      books_.orders.add(amount > 0 ? 1 : 0);
      hold(1);
    }
    simulation().stop();
  }

  void order(int amount) {
    const double lead_time = chance_.lead_time.draw(lead_times_);
    hf::note("orders {}, to come in {} days", amount, lead_time);
    books_.lead_time.add(lead_time);
    on_order_ = true;
    // By its priority, a delivery comes before that day's sales.
    simulation().schedule({.name = "delivery", .priority = 1}, hf::delay(lead_time), [this, amount] {
      stock_ += amount;
      on_order_ = false;
    });
  }

  Books& books_;
  int stock_;
  bool on_order_ = false;
  Policy policy_;
  const Chance& chance_;
  hf::Stream demands_{simulation(), "demands"};
  hf::Stream lead_times_{simulation(), "lead times"};
};

/// A row a day, by number or by date, in any order.
std::vector<int> read_demands(const hf::Table& table) {
  if (table.empty()) table.refuse("demand", "there are no rows under the header");
  const hf::Table days = table.in_order_of("day");
  std::vector<int> demands;
  for (const auto& row : days) {
    if (row.time("day") != days[0].time("day") + static_cast<double>(demands.size())) {
      row.refuse("day",
                 "this is not the day after the one before; give each day one row, with 0 for no demand");
    }
    const std::int64_t demand = row.integer("demand");
    if (demand < 0 || demand > most_items)
      row.refuse("demand", fmt::format("a demand must be from 0 to {}", most_items));
    demands.push_back(static_cast<int>(demand));
  }
  return demands;
}

void remark_on_length(hf::Run& run, std::size_t days) {
  if (static_cast<double>(days) > run.until()) {
    run.remark(
        fmt::format("The run ends before the last of the table's {} days. --until sets the end.", days));
  } else if (static_cast<double>(days) < run.until()) {
    run.remark(fmt::format("The run ends with the table, on day {}.", days));
  }
}

void describe_metrics(hf::Study& study) {
  study.metric("cost", "Cost").unit("a day").minimize();
  study.metric("lost_share", "Demand that is lost").fraction().headline();
  study.metric("stock", "Mean stock at the end of a day").unit("items");
  study.metric("demand", "Demand").unit("items a day");
  study.metric("lost", "Lost sales").unit("items a day");
  study.metric("orders", "Orders").unit("a day");
  study.metric("lead_time", "Lead time");
  study.metric("final_stock", "Items in stock").at_end();
}

}  // namespace

int main(int argc, char** argv) {
  hf::Study study{"inventory", "daily review, with lost sales"};
  study.time_unit("days").until(3650).replications(20);
  const auto items = [&](const char* name, int value, const char* help) {
    return study.parameter(name, value, help).unit("items").at_least(0).at_most(most_items);
  };
  const auto start = items("start", 60, "The stock on the first morning");
  const auto reorder_point =
      items("reorder_point", 48, "Order at this stock or less, if nothing is on order");
  const auto policy = study.choice("policy", {"fixed", "up-to"}, "Order a fixed quantity, or up to a level");
  const auto quantity = items("quantity", 60, "The size of an order under the policy fixed").at_least(1);
  const auto order_up_to =
      items("order_up_to", 108, "The level under the policy up-to, S of (s, S)").at_least(1);
  const auto lead_time =
      study.parameter("lead_time", 0, "Days to a delivery; with 0, from 7 to 14 at random").at_least(0);
  const auto holding_cost =
      study.parameter("holding_cost", 0.1, "Cost of keeping an item for a day").at_least(0);
  const auto order_cost = study.parameter("order_cost", 20.0, "Cost of placing an order").at_least(0);
  const auto lost_cost =
      study.parameter("lost_cost", 8.0, "Cost of each item that is asked for and not in stock").at_least(0);
  const auto replay = study.input("replay", {.columns = {"day", "demand"}}, read_demands,
                                  "Take the demands from a table with the columns day and demand");
  describe_metrics(study);

  const auto demands = hf::Distribution::discrete({0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13},
                                                  {26, 14, 12, 10, 8, 7, 6, 5, 4, 3, 2, 1, 1, 1});
  const auto lead_times =
      hf::Distribution::discrete({7, 8, 9, 10, 11, 12, 13, 14}, {7, 12, 18, 25, 20, 10, 5, 3});

  return study.main(argc, argv, [&](hf::Run& run) {
    const bool up_to = run[policy] == "up-to";
    if (up_to && run[order_up_to] <= run[reorder_point])
      throw hf::Error{"--order-up-to must be above --reorder-point"};
    const Policy rule{run[reorder_point], up_to ? run[order_up_to] : run[quantity], up_to};
    const Chance chance{demands, run[lead_time] > 0 ? hf::Distribution::constant(run[lead_time]) : lead_times,
                        run[replay]};
    Books books{run.sim()};
    run.sim().spawn<Storekeeper>(books, run[start], rule, chance);
    run.simulate();

    const auto daily = [&](const char* metric) { return run.metric(metric).value_or(0); };
    run.record("cost", run[holding_cost] * daily("stock") + run[order_cost] * daily("orders") +
                           run[lost_cost] * daily("lost"));
    run.record("lost_share", daily("lost") / daily("demand"));
    run.record("final_stock", books.stock.value());
    if (run[lead_time] == 0) run.remark("A lead_time of 0 stands for 7 to 14 days, at random.");
    if (const auto* days = run[replay]) remark_on_length(run, days->size());
  });
}
