#pragma once

#include <cstdint>
#include <memory_resource>
#include <span>
#include <vector>

#include "engine/rip/blocks.h"
#include "engine/rip/kernel.h"
#include "engine/rip/protocol.h"

namespace dvbench::rip {

// Where tables write their answers, each of which lasts until the next of its kind. Routers on
// one thread share it, so it stays in the cache.
struct Workspace {
  Workspace(RouterId destinations, Isa isa)
      : kernel(isa),
        selection(blocks_for(destinations)),
        update(blocks_for(destinations)),
        changes(blocks_for(destinations)) {}

  Kernel kernel;
  std::vector<Selection> selection;
  std::vector<UpdateBlock> update;
  std::vector<ChangeBlock> changes;
};

// One router's best route to each destination, with its timers and change flag (RFC 2453, 3.8).
// Time never goes back, and expire() is called before anything else once next_expiry() has come.
class Table {
 public:
  // The workspace and the memory must outlive the table. Throws Error as check_policy() does.
  Table(RouterId destinations, const Protocol& protocol, Workspace& workspace,
        std::pmr::memory_resource* memory);

  Cost cost(RouterId destination) const { return block(destination).cost[destination % kLanes]; }
  Port port(RouterId destination) const { return block(destination).port[destination % kLanes]; }
  // Whether it has a route, or a lost one whose timers still run.
  bool in_use(RouterId destination) const;
  // When the timer of a route that is in use runs out.
  Time expiry(RouterId destination) const;
  std::span<const RouteBlock> blocks() const { return blocks_; }

  void clear();
  void add_own_route(RouterId self);

  // An update has at most one block for each block of the table.
  Changes hear(Time now, Update update, Port port, Cost link_cost);
  // Hold-down is left aside, since it may end before the update arrives.
  bool would_change(Update update, Port port, Cost link_cost) const;
  Changes lose_routes_through(Time now, Port port);

  // No timer runs out before this, though none may run out then.
  Time next_expiry() const;
  Changes expire(Time now);

  bool has_flags() const { return has_flags_; }
  void clear_flags();
  std::span<const Selection> select_flagged() const;
  std::span<const Selection> select_known() const;
  Update advertise(std::span<const Selection> selection, Port port) const;

 private:
  // Routes keep the low 32 bits of a tick. It is a microsecond unless a timer exceeds 35 minutes.
  using Tick = std::int64_t;
  static constexpr Tick kNoTick = INT64_MAX;

  const RouteBlock& block(RouterId destination) const { return blocks_[destination / kLanes]; }
  std::uint32_t start_timer(Time end);
  ChangeBlock lose(Time now, Selection routes);
  void start_deletion(Time now, Selection routes);
  void advance_deletion(Time now, RouteBlock& routes, std::uint32_t lane);

  Protocol protocol_;
  Workspace* workspace_;
  std::pmr::vector<RouteBlock> blocks_;
  std::pmr::vector<LaneMask> flags_;
  bool has_flags_ = false;
  int tick_shift_;
  Tick next_expiry_ = kNoTick;
};

}  // namespace dvbench::rip
