// The structures that spare a scan, against that scan, on random input.

#include <algorithm>
#include <deque>
#include <holdfast/detail/sync/request_queue.hpp>
#include <set>
#include <vector>

#include "stage.hpp"

BOOST_FIXTURE_TEST_SUITE(plain_scan, testing::Stage)

using hf::detail::Request;
using hf::detail::RequestQueue;

struct BareFacility : hf::detail::Facility {
  BareFacility(hf::Simulation& sim, RequestQueue::Mode mode) : Facility{sim, "bare"}, queue{*this, mode} {}
  void report(hf::FigureWriter&) const override {}
  hf::Load load() const override { return {}; }
  std::string describe(const Request&) const override { return {}; }
  void rearrange(Request&) noexcept override {}

  RequestQueue queue;
};

bool agrees_with_a_scan(const RequestQueue& queue, const std::vector<Request*>& sorted, double supply,
                        bool passes_over) {
  const Request* listed = queue.requests().first();
  const Request* first_uncovered = nullptr;
  for (const Request* request : sorted) {
    const bool fits = request->amount <= supply && (passes_over || first_uncovered == nullptr);
    if (listed != request || request->covered != fits) return false;
    if (fits) supply -= request->amount;
    if (!fits && first_uncovered == nullptr) first_uncovered = request;
    listed = queue.requests().after(*listed);
  }
  return listed == nullptr && queue.first_uncovered() == first_uncovered;
}

BOOST_AUTO_TEST_CASE(a_queue_orders_and_covers_its_requests_as_a_scan_would) {
  hf::Stream stream{sim, "steps"};
  for (int round = 0; round < 60; ++round) {
    const bool first_fit = round % 2 == 0;
    BareFacility facility{sim, first_fit ? RequestQueue::Mode::first_fit : RequestQueue::Mode::in_order};
    std::deque<Request> requests(2 + round * 2);
    std::vector<Request*> sorted;
    const auto draw = [&](int highest) { return static_cast<int>(stream.integer(0, highest)); };
    double supply = 0;
    int disagreements = 0;
    for (int step = 0; step < 1000; ++step) {
      Request& request = requests[draw(static_cast<int>(requests.size()) - 1)];
      if (request.queue != nullptr) {
        facility.queue.erase(request);
        std::erase(sorted, &request);
      } else {
        request.amount = 1 + draw(8);
        request.priority = draw(round % 3);
        request.key = draw(round % 5);
        request.sequence = 0;
        const auto place = std::find_if(sorted.begin(), sorted.end(), [&](const Request* other) {
          return std::pair{-other->priority, other->key} > std::pair{-request.priority, request.key};
        });
        sorted.insert(place, &request);
        facility.queue.insert(request);
      }
      if (draw(3) == 0) supply = draw(10 + 3 * round) - 3;
      facility.queue.share_out(supply);
      disagreements += agrees_with_a_scan(facility.queue, sorted, supply, first_fit) ? 0 : 1;
    }
    for (Request* request : sorted) facility.queue.erase(*request);
    BOOST_CHECK_MESSAGE(disagreements == 0, "round " << round);
  }
}

BOOST_AUTO_TEST_CASE(a_claim_gets_the_lowest_free_numbers_also_beyond_64) {
  constexpr int capacity = 300;
  hf::Stream stream{sim, "steps"};
  hf::Resource slots{sim, "slots", capacity};
  std::set<int> unused;
  for (int unit = 1; unit <= capacity; ++unit) unused.insert(unit);
  std::vector<hf::Claim> claims(24);
  for (int step = 0; step < 3000; ++step) {
    hf::Claim& claim = claims[stream.integer(0, 23)];
    for (const int unit : claim.units()) unused.insert(unit);
    claim.release();
    const auto count = stream.integer(1, 30);
    auto attempt = slots.try_acquire(static_cast<int>(count));
    BOOST_REQUIRE_EQUAL(attempt.has_value(), count <= std::ssize(unused));
    if (!attempt) continue;
    claim = std::move(*attempt);
    const std::vector<int> lowest(unused.begin(), std::next(unused.begin(), count));
    BOOST_REQUIRE(claim.units() == lowest && claim.unit() == lowest.front());
    for (const int unit : lowest) unused.erase(unit);
  }
}

BOOST_AUTO_TEST_CASE(two_billion_units_are_numbered_like_a_few) {
  hf::Resource bytes{sim, "bytes", 2'000'000'000};
  const auto most = bytes.try_acquire(1'999'999'998);
  const auto rest = bytes.try_acquire(2);
  BOOST_CHECK((rest->units() == std::vector{1'999'999'999, 2'000'000'000}));
}

static bool accepts(int remainder, int item) { return remainder == 4 || item % 4 == remainder; }

/// Processes of three priorities get items by their remainders, and are interrupted and reprioritized at
/// random.
BOOST_AUTO_TEST_CASE(no_getter_is_left_waiting_for_an_item_that_is_there) {
  hf::Stream stream{sim, "steps"};
  hf::Store<int, std::less<>> box{sim, "box", 6};
  std::vector<hf::Ref<>> getters;
  std::vector<int> wanted(8, -1);
  long sum = 0;
  getters.reserve(8);
  for (int i = 0; i < 8; ++i) {
    getters.push_back(at(0, "getter", [&, i] {
      for (;;) {
        try {
          wanted[i] = static_cast<int>(stream.integer(0, 4));
          sum -= wanted[i] == 4 ? box.get() : box.get([&](int item) { return accepts(wanted[i], item); });
          hf::hold(static_cast<double>(stream.integer(0, 3)));
        } catch (const hf::Interrupted&) {  // NOLINT(bugprone-empty-catch): it just asks anew
        }
      }
    }));
  }
  const auto meddle = [&] {
    const auto& getter = getters[stream.integer(0, 7)];
    const auto value = static_cast<int>(stream.integer(0, 99));
    if (value < 10) hf::interrupt(getter);
    if (value < 40) getter->set_priority(value % 3);
    if (value >= 40 && box.try_put(value)) sum += value;
  };
  for (int time = 0; time < 3000; ++time) {
    for (auto actions = stream.integer(0, 8); actions > 0; --actions) meddle();
    sim.run_through(time + 1);
    long stock = 0;
    box.for_each([&](int item) {
      stock += item;
      for (int i = 0; i < 8; ++i)
        BOOST_REQUIRE(getters[i]->status() != hf::Status::blocked || !accepts(wanted[i], item));
    });
    BOOST_REQUIRE_EQUAL(stock, sum);
  }
  BOOST_CHECK_GT(box.stays().count(), 1000U);
}

BOOST_AUTO_TEST_SUITE_END()
