#pragma once

#include <cstddef>
#include <memory_resource>

#include "engine/buffer.h"
#include "engine/rip/blocks.h"

namespace dvbench::rip {

// One allocation for all of a network's tables, on huge pages where the system grants them. Each
// packet visits another table, and with small pages most visits would miss the TLB.
class TableMemory {
 public:
  explicit TableMemory(RouterId routers)
      : buffer_(bytes_for(routers), Use::kDense), resource_(buffer_.data(), bytes_for(routers)) {}

  static std::size_t bytes_for(RouterId routers) {
    const std::size_t table = blocks_for(routers) * (sizeof(RouteBlock) + sizeof(LaneMask));
    return routers * (table + alignof(RouteBlock));
  }

  std::pmr::memory_resource* resource() { return &resource_; }

 private:
  Buffer<std::byte> buffer_;
  std::pmr::monotonic_buffer_resource resource_;
};

}  // namespace dvbench::rip
