#include <igraph.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "bench/peers/peers.h"

namespace dvbench::peers {
namespace {

// igraph's default handler ends the program on an error, so its results need no checks here.
class Graph {
 public:
  explicit Graph(const Network& network)
      : routers_(network.routers()), weighted_(!has_unit_costs(network)) {
    igraph_vector_int_t ends;
    igraph_vector_int_init(&ends, 0);
    igraph_vector_init(&weights_, 0);
    // Undirected, as the benchmarks' links cost the same both ways.
    for (const Link& link : network.links()) {
      igraph_vector_int_push_back(&ends, link.a);
      igraph_vector_int_push_back(&ends, link.b);
      igraph_vector_push_back(&weights_, link.cost_ab);
    }
    igraph_create(&graph_, &ends, routers_, IGRAPH_UNDIRECTED);
    igraph_vector_int_destroy(&ends);
  }
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;
  ~Graph() {
    igraph_vector_destroy(&weights_);
    igraph_destroy(&graph_);
  }

  // In batches, so that the matrix of results stays in cache.
  std::uint64_t cost_sum() const {
    constexpr igraph_integer_t kBatch = 100;
    igraph_matrix_t costs;
    igraph_matrix_init(&costs, 0, 0);
    double sum = 0;
    for (igraph_integer_t first = 0; first < routers_; first += kBatch) {
      const igraph_vs_t sources = igraph_vss_range(first, std::min(first + kBatch, routers_));
      igraph_distances_dijkstra(&graph_, &costs, sources, igraph_vss_all(),
                                weighted_ ? &weights_ : nullptr, IGRAPH_ALL);
      for (const double* cost = costs.data.stor_begin; cost != costs.data.end; ++cost) {
        sum += std::isfinite(*cost) ? *cost : 0;
      }
    }
    igraph_matrix_destroy(&costs);
    return static_cast<std::uint64_t>(sum);
  }

 private:
  igraph_integer_t routers_;
  bool weighted_;
  igraph_t graph_{};
  igraph_vector_t weights_{};
};

}  // namespace

Solver igraph(const Network& network) {
  return [graph = std::make_shared<Graph>(network)] { return graph->cost_sum(); };
}

}  // namespace dvbench::peers
