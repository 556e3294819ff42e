#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dvbench {

// Numbers different names in the order in which they come. The table is flat, because reading a
// large file is mostly look-ups and a node-based map misses the cache several times for each.
class NameIndex {
 public:
  // The name's number, which is the former size() if the name is new.
  std::uint32_t add(std::string_view name);
  std::optional<std::uint32_t> find(std::string_view name) const;

  std::uint32_t size() const { return static_cast<std::uint32_t>(starts_.size() - 1); }
  std::string_view name(std::uint32_t number) const {
    return std::string_view(text_).substr(starts_[number], starts_[number + 1] - starts_[number]);
  }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;
  struct Slot {
    std::uint64_t key = 0;
    std::uint32_t number = kFree;
  };

  // The slot that holds the name, or the free one where it belongs.
  std::size_t locate(std::string_view wanted, std::uint64_t key) const;
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::string text_;  // the names, end to end
  std::vector<std::size_t> starts_{0};
};

}  // namespace dvbench
