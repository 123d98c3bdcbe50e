#include "router.hpp"

#include <algorithm>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <functional>
#include <utility>

// The only file that includes Boost.Graph, which is slow to compile.
namespace holdfast::movement {

/// Dijkstra's search against the direction of the arcs. It clears only what the last search has met.
struct Router::Search {
  struct Edge {
    double length;
    std::uint32_t arc;
  };
  using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Edge>;

  /// Throwing is Boost.Graph's way to end a search early.
  struct FarEnough {};

  struct Visitor : boost::default_dijkstra_visitor {
    void discover_vertex(std::size_t place, const Graph&) const { search->met.push_back(place); }
    void examine_vertex(std::size_t place, const Graph&) const {
      const double length = search->tree.length[place];
      if (length > search->nearest) {
        search->reach = length;
        throw FarEnough{};
      }
      search->nearest = std::min(search->nearest, (*search->leads)(place) + length);
    }
    void edge_relaxed(const Graph::edge_descriptor& edge, const Graph& all) const {
      search->tree.arc[boost::target(edge, all)] = all[edge].arc;
    }
    /// Of arcs that tie the first counts, in whatever order Boost's heap gives up places at one distance.
    void edge_not_relaxed(const Graph::edge_descriptor& edge, const Graph& all) const {
      const std::size_t place = boost::target(edge, all);
      const double rest = search->tree.length[boost::source(edge, all)];
      const double whole = search->tree.length[place];
      if (rest < whole && rest + all[edge].length == whole)
        search->tree.arc[place] = std::min(search->tree.arc[place], all[edge].arc);
    }

    Search* search = nullptr;
  };

  static Graph reversed(std::size_t places, const std::vector<Arc>& arcs) {
    std::vector<std::pair<std::size_t, std::size_t>> ends;
    std::vector<Edge> edges;
    for (const Arc& arc : arcs) {
      ends.emplace_back(arc.to, arc.from);
      edges.push_back({arc.length, static_cast<std::uint32_t>(edges.size())});
    }
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), edges.begin(), places};
  }

  Search(std::size_t places, const std::vector<Arc>& arcs)
      : graph{reversed(places, arcs)},
        tree{std::vector<double>(places, endless), std::vector<std::uint32_t>(places)},
        color(places, boost::white_color) {}

  /// Whether the last search went far enough for these starts too.
  bool serves(std::size_t to, std::span<const Start> starts) const {
    const auto within_reach = [&](const Start& start) {
      return start.lead + tree.length[start.place] < reach;
    };
    return to == goal && (reach == endless || std::ranges::any_of(starts, within_reach));
  }

  void run(std::size_t to, const Leads& of_starts) {
    for (const std::size_t place : met) {
      tree.length[place] = endless;
      color[place] = boost::white_color;
    }
    met.clear();
    leads = &of_starts;
    goal = to;
    nearest = endless;
    tree.length[goal] = 0;
    reach = explore();
  }

  double explore() {
    const auto index = boost::get(boost::vertex_index, graph);
    Visitor visitor;
    visitor.search = this;
    try {
      boost::dijkstra_shortest_paths_no_init(graph, goal, boost::dummy_property_map{},
                                             boost::make_iterator_property_map(tree.length.begin(), index),
                                             boost::get(&Edge::length, graph), index, std::less<>{},
                                             std::plus<>{}, 0.0, visitor,
                                             boost::make_iterator_property_map(color.begin(), index));
    } catch (const FarEnough&) {
      return reach;
    }
    return endless;
  }

  Graph graph;
  Tree tree;
  std::vector<boost::default_color_type> color;
  std::vector<std::size_t> met;
  const Leads* leads = nullptr;
  std::size_t goal = nothing;
  double nearest = endless;  // of the starts that it has met
  double reach = 0;          // all places that are nearer than this are exact
};

/// The trees that are kept take 12 MB at most, which is enough for every goal among 1,024 places.
Router::Router(std::size_t places, const std::vector<Arc>& arcs)
    : search_{std::make_unique<Search>(places, arcs)},
      leads_(places, endless),
      kept_(places),
      effort_(places),
      room_{(std::size_t{1} << 20U) / places} {}

Router::~Router() = default;

/// A goal gets a whole tree once its searches have cost as much as that does.
const Router::Tree& Router::toward(std::size_t goal, std::span<const Start> starts) {
  if (kept_[goal]) return *kept_[goal];
  if (search_->serves(goal, starts)) return search_->tree;
  const bool keep = room_ > 0 && effort_[goal] >= kept_.size();
  for (const Start& start : starts) leads_[start.place] = std::min(leads_[start.place], start.lead);
  search_->run(goal, [&](std::size_t place) { return keep ? endless : leads_[place]; });
  for (const Start& start : starts) leads_[start.place] = endless;
  effort_[goal] += search_->met.size();
  if (room_ > 0 && search_->reach == endless) {
    --room_;
    kept_[goal] = std::make_unique<Tree>(search_->tree);
  }
  return search_->tree;
}

const Router::Tree& Router::toward(std::size_t goal, const Leads& leads) {
  search_->run(goal, leads);
  return search_->tree;
}

}  // namespace holdfast::movement
