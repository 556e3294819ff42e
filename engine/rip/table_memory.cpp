#include "engine/rip/table_memory.h"

#include <sys/mman.h>

#include <new>

#include "engine/rip/blocks.h"

namespace dvbench::rip {
namespace {

void* allocate_pages(std::size_t bytes) {
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  const std::size_t alignment = bytes >= kHugePage / 2 ? kHugePage : alignof(RouteBlock);
  const std::size_t rounded = (bytes + alignment - 1) / alignment * alignment;
  void* buffer = std::aligned_alloc(alignment, rounded);
  if (buffer == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (alignment == kHugePage) madvise(buffer, rounded, MADV_HUGEPAGE);
#endif
  return buffer;
}

}  // namespace

TableMemory::TableMemory(RouterId routers)
    : buffer_(allocate_pages(bytes_for(routers)), &std::free),
      resource_(buffer_.get(), bytes_for(routers)) {}

std::size_t TableMemory::bytes_for(RouterId routers) {
  const std::size_t table = blocks_for(routers) * (sizeof(RouteBlock) + sizeof(LaneMask));
  return routers * (table + alignof(RouteBlock));
}

}  // namespace dvbench::rip
