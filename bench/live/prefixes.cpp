#include "bench/live/prefixes.h"

namespace dvbench::live {

Prefixes::Prefixes(Prefix own, RouterId capacity) : capacity_(capacity) { add(own); }

std::optional<RouterId> Prefixes::find(Prefix prefix) const {
  const auto found = numbers_.find(key_of(prefix));
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<RouterId> Prefixes::add(Prefix prefix) {
  if (freed_.empty()) {
    if (routes_.size() == capacity_) return std::nullopt;
    freed_.push_back(static_cast<RouterId>(routes_.size()));
    routes_.emplace_back();
  }
  const RouterId destination = freed_.back();
  freed_.pop_back();
  routes_[destination] = {prefix};
  numbers_[key_of(prefix)] = destination;
  return destination;
}

void Prefixes::make_room(std::size_t wanted, const rip::Table& table) {
  if (capacity_ - numbers_.size() >= wanted) return;
  std::erase_if(numbers_, [&](const auto& numbered) {
    if (table.in_use(numbered.second)) return false;
    freed_.push_back(numbered.second);
    return true;
  });
}

}  // namespace dvbench::live
