#pragma once

#include <cstdlib>
#include <memory>
#include <memory_resource>

#include "engine/network.h"

namespace dvbench::rip {

// One allocation for all of a network's tables, on huge pages where the system grants them. Each
// packet visits another table, and with small pages most visits would miss the TLB.
class TableMemory {
 public:
  explicit TableMemory(RouterId routers);

  static std::size_t bytes_for(RouterId routers);
  std::pmr::memory_resource* resource() { return &resource_; }

 private:
  std::unique_ptr<void, decltype(&std::free)> buffer_;
  std::pmr::monotonic_buffer_resource resource_;
};

}  // namespace dvbench::rip
