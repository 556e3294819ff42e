#pragma once

#include <cstdint>
#include <filesystem>
#include <mutex>
#include <string>
#include <vector>

#include "bench/report/table_writers.h"
#include "engine/rounds/tables.h"

namespace dvbench::cli {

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

  // May be called from several threads at once.
  void add(const TileTables& tile);
  // Once every destination has been added. The rows refer to the spill.
  report::TableRows rows() const;

 private:
  // A tile's routes, router by router.
  struct Block {
    std::uint64_t first_route;
    std::vector<std::size_t> columns;
  };

  void visit_rows(const report::TableRows::Visit& visit) const;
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

}  // namespace dvbench::cli
