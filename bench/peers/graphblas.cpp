// Batches run side by side, each with GraphBLAS on one thread. A round's front is too small for
// GraphBLAS's own threads to share well.

// The header of version 7 leaves C linkage to its C++ users.
#include <cmath>
#include <complex>
extern "C" {
#include <GraphBLAS.h>
}

#include <memory>
#include <stdexcept>
#include <string>

#include "bench/peers/parallel_sum.h"
#include "bench/peers/peers.h"

namespace dvbench::peers {
namespace {

void require(GrB_Info info) {
  if (info != GrB_SUCCESS)
    throw std::runtime_error("GraphBLAS failed with " + std::to_string(info));
}

class Matrix {
 public:
  Matrix(GrB_Type type, GrB_Index rows, GrB_Index columns) {
    require(GrB_Matrix_new(&handle_, type, rows, columns));
  }
  Matrix(const Matrix&) = delete;
  Matrix& operator=(const Matrix&) = delete;
  ~Matrix() { GrB_Matrix_free(&handle_); }

  operator GrB_Matrix() const { return handle_; }

  bool empty() const {
    GrB_Index entries = 0;
    require(GrB_Matrix_nvals(&entries, handle_));
    return entries == 0;
  }

 private:
  GrB_Matrix handle_ = nullptr;
};

// A row for each destination of the batch, and a column for each router.
struct Batch {
  Batch(RouterId first, RouterId count, RouterId router_count)
      : rows(count),
        columns(router_count),
        costs(GrB_INT32, rows, columns),
        front(GrB_INT32, rows, columns) {
    for (RouterId row = 0; row < count; ++row)
      require(GrB_Matrix_setElement_INT32(front, 0, row, first + row));
  }

  // A route is final once it is known, so the known ones mask the product.
  void converge_unit_costs(const Matrix& links) const {
    require(GxB_Matrix_Option_set(costs, GxB_SPARSITY_CONTROL, GxB_BITMAP));
    while (!front.empty()) {
      require(GrB_Matrix_assign(costs, front, nullptr, front, GrB_ALL, rows, GrB_ALL, columns,
                                GrB_DESC_S));
      require(
          GrB_mxm(front, costs, nullptr, GrB_MIN_PLUS_SEMIRING_INT32, front, links, GrB_DESC_RSC));
    }
  }

  void converge(const Matrix& links) const {
    constexpr std::int32_t kNoRoute = 1 << 30;
    const Matrix offers(GrB_INT32, rows, columns);
    const Matrix lower(GrB_BOOL, rows, columns);
    require(GrB_Matrix_assign_INT32(costs, nullptr, nullptr, kNoRoute, GrB_ALL, rows, GrB_ALL,
                                    columns, nullptr));
    while (!front.empty()) {
      require(GrB_Matrix_assign(costs, nullptr, GrB_MIN_INT32, front, GrB_ALL, rows, GrB_ALL,
                                columns, nullptr));
      require(
          GrB_mxm(offers, nullptr, nullptr, GrB_MIN_PLUS_SEMIRING_INT32, front, links, nullptr));
      require(GrB_Matrix_eWiseMult_BinaryOp(lower, nullptr, nullptr, GrB_LT_INT32, offers, costs,
                                            nullptr));
      require(GrB_Matrix_apply(front, lower, nullptr, GrB_IDENTITY_INT32, offers, GrB_DESC_R));
    }
    require(GrB_Matrix_select_INT32(costs, nullptr, nullptr, GrB_VALUELT_INT32, costs, kNoRoute,
                                    nullptr));
  }

  GrB_Index rows;
  GrB_Index columns;
  Matrix costs;
  Matrix front;
};

}  // namespace

Solver graphblas(const Network& network) {
  static const GrB_Info started = GrB_init(GrB_NONBLOCKING);
  require(started);
  require(GxB_Global_Option_set(GxB_GLOBAL_NTHREADS, 1));
  const RouterId routers = network.routers();
  const auto links = std::make_shared<Matrix>(GrB_INT32, routers, routers);
  for (ArcId arc = 0; arc < network.arc_count(); ++arc) {
    require(GrB_Matrix_setElement_INT32(*links, static_cast<std::int32_t>(network.cost(arc)),
                                        network.neighbour(arc), network.owner(arc)));
  }
  require(GrB_Matrix_wait(*links, GrB_MATERIALIZE));
  return [links, routers, unit_costs = has_unit_costs(network)] {
    return sum_over_batches(routers, 256, [&](RouterId first, RouterId count) {
      const Batch batch(first, count, routers);
      unit_costs ? batch.converge_unit_costs(*links) : batch.converge(*links);
      std::uint64_t sum = 0;
      require(
          GrB_Matrix_reduce_UINT64(&sum, nullptr, GrB_PLUS_MONOID_UINT64, batch.costs, nullptr));
      return sum;
    });
  };
}

}  // namespace dvbench::peers
