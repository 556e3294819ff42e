#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>

namespace dvbench {

// How a buffer will be touched. Huge pages speed up dense use, but would make sparse use pay for
// memory that it never needs.
enum class Use : std::uint8_t { kDense, kSparse };

inline constexpr std::size_t kCacheLine = 64;
inline constexpr std::size_t kHugePage = std::size_t{2} << 20;

constexpr std::size_t buffer_alignment(std::size_t bytes, Use use) {
  return use == Use::kDense && bytes >= kHugePage / 4 ? kHugePage : kCacheLine;
}

constexpr std::size_t buffer_bytes(std::size_t bytes, Use use) {
  const std::size_t alignment = buffer_alignment(bytes, use);
  return (bytes + alignment - 1) / alignment * alignment;
}

struct FreeMemory {
  void operator()(void* block) const { std::free(block); }
};

// A zeroed array on a cache-line boundary, whose pages cost nothing until they are touched.
template <typename T>
class Buffer {
 public:
  Buffer() = default;
  Buffer(std::size_t count, Use use) {
    const std::size_t alignment = buffer_alignment(count * sizeof(T), use);
    const std::size_t used = buffer_bytes(count * sizeof(T), use);
    std::size_t space = used + alignment;
    block_.reset(std::calloc(space, 1));
    if (!block_) throw std::bad_alloc();
    void* start = block_.get();
    data_ = static_cast<T*>(std::align(alignment, used, start, space));
#ifdef MADV_HUGEPAGE
    if (alignment == kHugePage) madvise(data_, used, MADV_HUGEPAGE);
#endif
  }

  T* data() const { return data_; }
  T& operator[](std::size_t index) const { return data_[index]; }

 private:
  std::unique_ptr<void, FreeMemory> block_;
  T* data_ = nullptr;
};

}  // namespace dvbench
