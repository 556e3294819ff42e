#pragma once

#include <cstdint>
#include <span>

#include "engine/isa.h"
#include "engine/rounds/kernels/front.h"

namespace dvbench::rounds {

// Routers of one block that each have so many live links.
struct Senders {
  BlockSet routers;
  std::uint64_t links;
};

// The updates that `senders` send, where `changed` has a word for each block.
using MessageCount = std::uint64_t (*)(std::span<const Senders>, const std::uint64_t* changed);

MessageCount message_count(Isa isa);

}  // namespace dvbench::rounds
