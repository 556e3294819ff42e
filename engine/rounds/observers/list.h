#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>
#include <new>

#include "engine/buffer.h"

namespace dvbench::rounds {

// A vector for hot loops. Its push builds an item where it belongs, which push_back does not, and
// is always inlined. A long one grows without a copy, so it takes only the memory that it fills.
template <typename Item>
class List {
 public:
  Item* begin() { return items_.get(); }
  Item* end() { return begin() + size_; }
  const Item* begin() const { return items_.get(); }
  const Item* end() const { return begin() + size_; }
  Item& operator[](std::size_t index) { return begin()[index]; }
  Item& back() { return end()[-1]; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  template <typename... Members>
  [[gnu::always_inline]] void push(Members... members) {
    if (size_ == room_) [[unlikely]] {
      grow();
    }
    begin()[size_++] = {members...};
  }
  void pop() { --size_; }
  void clear() { size_ = 0; }

 private:
  [[gnu::noinline]] void grow() {
    const std::size_t room = 2 * room_ + 64;
    auto* const grown = static_cast<Item*>(std::realloc(items_.get(), room * sizeof(Item)));
    if (grown == nullptr) throw std::bad_alloc();
    static_cast<void>(items_.release());  // NOLINT(bugprone-unused-return-value): realloc took it.
    items_.reset(grown);
    room_ = room;
  }

  std::unique_ptr<Item, FreeMemory> items_;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

}  // namespace dvbench::rounds
