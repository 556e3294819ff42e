// A page's first touch is a fault, which can cost more than all the work then done on it, above all
// in a virtual machine. A huge page takes one fault in place of 512, but many systems give them
// only to memory that asks. This is for the programs alone: the library leaves the heap to its
// user.

#include "bench/cli/system/heap.h"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdlib>
#include <memory>
#include <new>

#include "engine/buffer.h"

// A sanitizer brings a heap of its own. GCC and Clang each have their way of saying that one is on.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define DVBENCH_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define DVBENCH_SANITIZED
#endif
#endif

#if defined(__GLIBC__) && !defined(DVBENCH_SANITIZED)

namespace {

// From this size, a block has a mapping of its own. Smaller ones are kept in the heap for reuse.
constexpr int kLargeBlock = 2 * dvbench::kHugePage;

}  // namespace

void dvbench::cli::prepare_heap() {
  constexpr int kPrepared = 6 * kHugePage;
  constexpr int kUsualTopPad = 128 << 10;  // see mallopt(3)
  mallopt(M_MMAP_THRESHOLD, kLargeBlock);
  mallopt(M_TRIM_THRESHOLD, kPrepared + kLargeBlock);

  // Asking for more than the heap has left makes it grow, by the padding too.
  constexpr std::size_t kMoreThanIsLeft = 2 * kUsualTopPad;
  mallopt(M_TOP_PAD, kPrepared);
  static char* const last_block = static_cast<char*>(std::malloc(kMoreThanIsLeft));
  mallopt(M_TOP_PAD, kUsualTopPad);
  char* const heap_end = static_cast<char*>(sbrk(0));
  if (last_block == nullptr || last_block > heap_end) return;

  char* const unused = last_block + kMoreThanIsLeft;
  void* boundary = unused;
  auto space = static_cast<std::size_t>(heap_end - unused);
  if (std::align(kHugePage, kHugePage, boundary, space) == nullptr) return;
  madvise(boundary, space, MADV_HUGEPAGE);
  // The small pages before the boundary are taken and never touched, so nothing else lands there.
  [[maybe_unused]] static void* volatile const filler =
      std::malloc(static_cast<std::size_t>(static_cast<char*>(boundary) - unused));
}

void* operator new(std::size_t bytes) {
  void* block = nullptr;
  if (bytes < kLargeBlock) {
    block = std::malloc(bytes);
  } else if (posix_memalign(&block, dvbench::kHugePage, bytes) == 0) {
    madvise(block, bytes, MADV_HUGEPAGE);
  }
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }

#else

void dvbench::cli::prepare_heap() {}

#endif
