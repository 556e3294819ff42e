#pragma once

// The loops over whole tables and updates, compiled for each instruction set.

#include <cstddef>
#include <cstdint>
#include <span>

#include "engine/isa.h"
#include "engine/policy.h"
#include "engine/rip/blocks.h"

namespace dvbench::rip {

// The circumstances in which an update is heard.
struct Hearing {
  Port port = kNoPort;
  Cost link_cost = 1;
  Cost infinity = 16;
  std::uint32_t expiry = 0;  // for the routes that it sets or confirms
};

// Some routes of one block.
struct Selection {
  std::uint32_t index;
  LaneMask lanes;
};

struct DueTimers {
  std::span<const Selection> due;
  std::uint32_t next;  // the earliest of the others, in ticks after `base`; UINT32_MAX if none
};

// Each function writes its answer through its last parameter, which has room for a whole table.
struct Kernel {
  explicit Kernel(Isa isa);

  // RFC 2453, 3.9.2: believes the next hop for better or worse, and anyone else only for better.
  // A route that this makes infinite keeps its port and timer, for the table to settle.
  Changes (*hear)(Update update, const Hearing& hearing, RouteBlock* table, ChangeBlock* changes);

  // RFC 2453, 3.10.2: writes the selected routes as the neighbour on `port` may hear them.
  Update (*advertise)(const RouteBlock* table, std::span<const Selection> selection, Port port,
                      Policy policy, Cost infinity, UpdateBlock* update);

  // Finds the timers that run out at most `elapsed` ticks after `base`. None may be before `base`.
  DueTimers (*find_due)(std::span<const RouteBlock> table, std::uint32_t base,
                        std::uint32_t elapsed, Selection* due);
};

}  // namespace dvbench::rip
