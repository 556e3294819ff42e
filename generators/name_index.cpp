#include "generators/name_index.h"

#include <bit>
#include <functional>
#include <utility>

namespace dvbench {
namespace {

constexpr std::uint64_t kHashedKey = std::uint64_t{1} << 63;

// A short name is its own key, which saves a visit to its text. A longer one is hashed.
std::uint64_t key_of_name(std::string_view name) {
  if (name.size() >= sizeof(std::uint64_t)) return std::hash<std::string_view>()(name) | kHashedKey;
  std::uint64_t key = 1;
  for (const char letter : name) key = key << 8 | static_cast<unsigned char>(letter);
  return key;
}

}  // namespace

std::uint32_t NameIndex::add(std::string_view name) {
  const std::uint64_t key = key_of_name(name);
  Slot& slot = slots_[locate(name, key)];
  if (slot.number != kFree) return slot.number;
  slot = {key, size()};
  text_ += name;
  starts_.push_back(text_.size());
  if (size() > slots_.size() / 2) grow();
  return size() - 1;
}

std::optional<std::uint32_t> NameIndex::find(std::string_view name) const {
  const std::uint32_t number = slots_[locate(name, key_of_name(name))].number;
  return number == kFree ? std::nullopt : std::optional(number);
}

std::size_t NameIndex::locate(std::string_view wanted, std::uint64_t key) const {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  const std::size_t mask = slots_.size() - 1;
  std::size_t at = ((key ^ key >> 29) * kGoldenRatio) >> std::countl_zero(std::uint64_t{mask});
  for (; slots_[at].number != kFree; at = (at + 1) & mask) {
    if (slots_[at].key == key && (key < kHashedKey || name(slots_[at].number) == wanted)) break;
  }
  return at;
}

void NameIndex::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(slots_.size() * 2))) {
    if (slot.number != kFree) slots_[locate(name(slot.number), slot.key)] = slot;
  }
}

}  // namespace dvbench
