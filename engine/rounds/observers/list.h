#pragma once

#include <cstddef>
#include <vector>

namespace dvbench::rounds {

// A vector for hot loops. Its push builds an item where it belongs, which push_back does not, and
// is always inlined.
template <typename Item>
class List {
 public:
  Item* begin() { return items_.data(); }
  Item* end() { return begin() + size_; }
  Item& operator[](std::size_t index) { return items_[index]; }
  Item& back() { return items_[size_ - 1]; }
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  template <typename... Members>
  [[gnu::always_inline]] void push(Members... members) {
    if (size_ == room_) [[unlikely]] {
      grow();
    }
    items_[size_++] = {members...};
  }
  void pop() { --size_; }
  void clear() { size_ = 0; }

 private:
  [[gnu::noinline]] void grow() { items_.resize(room_ = 2 * room_ + 64); }

  std::vector<Item> items_;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
};

}  // namespace dvbench::rounds
