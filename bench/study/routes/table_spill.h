#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "bench/study/routes/views.h"

namespace dvbench::study {

// Turns tables that come by destination into tables by router, through a file that has no name and
// so cannot be left behind.
class TableSpill {
 public:
  static constexpr std::size_t kBufferBytes = 16 << 20;

  // `destinations` are rising. Throws Error if `folder` cannot hold them.
  TableSpill(const std::filesystem::path& folder, RouterId routers,
             std::vector<RouterId> destinations, std::size_t buffer_bytes = kBufferBytes);
  ~TableSpill();
  TableSpill(const TableSpill&) = delete;
  TableSpill& operator=(const TableSpill&) = delete;

  const std::vector<RouterId>& destinations() const { return destinations_; }

  // Appends a router's routes to some destinations, in their order.
  using RouteSource = std::function<void(RouterId router, std::vector<Route>& routes)>;
  // May be called from several threads at once.
  void add(const std::vector<RouterId>& destinations, const RouteSource& source);
  // Once every destination has been added.
  static TableRows rows_of(const std::shared_ptr<const TableSpill>& spill);

 private:
  // The routes of one add(), router by router.
  struct Block {
    std::uint64_t first_route;
    std::vector<std::size_t> columns;
  };

  void visit_rows(const TableRows::Visit& visit) const;
  [[noreturn]] void fail() const;

  std::string folder_;
  RouterId routers_;
  std::vector<RouterId> destinations_;
  std::size_t buffer_routes_;
  int descriptor_ = -1;
  std::mutex mutex_;
  std::vector<Block> blocks_;
  std::uint64_t routes_ = 0;
};

}  // namespace dvbench::study
