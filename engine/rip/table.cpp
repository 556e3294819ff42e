#include "engine/rip/table.h"

#include <algorithm>
#include <bit>

namespace dvbench::rip {
namespace {

int tick_shift_for(const Timers& timers) {
  const Time longest = std::max({timers.timeout, timers.garbage, timers.hold_down});
  return static_cast<int>(std::bit_width(static_cast<std::uint64_t>(longest.count()) >> 31));
}

template <typename LanesOf>
std::span<const Selection> select_lanes(std::vector<Selection>& room, std::size_t blocks,
                                        const LanesOf& lanes_of) {
  std::size_t count = 0;
  for (std::uint32_t index = 0; index < blocks; ++index) {
    const LaneMask lanes = lanes_of(index);
    room[count] = {index, lanes};
    count += lanes != 0 ? 1 : 0;
  }
  return {room.data(), count};
}

}  // namespace

Table::Table(RouterId destinations, const Protocol& protocol, Workspace& workspace,
             std::pmr::memory_resource* memory)
    : protocol_(protocol),
      workspace_(&workspace),
      blocks_(blocks_for(destinations), memory),
      flags_(blocks_for(destinations), memory),
      tick_shift_(tick_shift_for(protocol.timers)) {
  check_policy(protocol.policy);
  clear();
}

bool Table::in_use(RouterId destination) const {
  return ((block(destination).known | block(destination).held) & lane_bit(destination)) != 0;
}

Time Table::expiry(RouterId destination) const {
  if (cost(destination) == 0) return kNever;
  const std::uint32_t ticks =
      block(destination).expiry[destination % kLanes] - static_cast<std::uint32_t>(next_expiry_);
  return Time((next_expiry_ + ticks) << tick_shift_);
}

void Table::clear() {
  RouteBlock empty{};
  empty.cost.fill(protocol_.infinity);
  empty.port.fill(kNoPort);
  std::ranges::fill(blocks_, empty);
  clear_flags();
  next_expiry_ = kNoTick;
}

void Table::add_own_route(RouterId self) {
  blocks_[self / kLanes].cost[self % kLanes] = 0;
  blocks_[self / kLanes].known |= lane_bit(self);
  flags_[self / kLanes] |= lane_bit(self);
  has_flags_ = true;
}

Changes Table::hear(Time now, Update update, Port port, Cost link_cost) {
  const Hearing hearing{port, link_cost, protocol_.infinity,
                        start_timer(now + protocol_.timers.timeout)};
  const Changes changes =
      workspace_->kernel.hear(update, hearing, blocks_.data(), workspace_->changes.data());
  for (const ChangeBlock& change : changes.blocks) {
    flags_[change.index] |= change.changed;
    if (change.lost != 0) start_deletion(now, {change.index, change.lost});
  }
  has_flags_ |= !changes.blocks.empty();
  return changes;
}

bool Table::would_change(Update update, Port port, Cost link_cost) const {
  return std::ranges::any_of(update, [&](UpdateBlock entries) {
    RouteBlock copy = blocks_[entries.index];
    copy.held = 0;
    entries.index = 0;
    ChangeBlock change;
    return !workspace_->kernel
                .hear({&entries, 1}, {port, link_cost, protocol_.infinity}, &copy, &change)
                .blocks.empty();
  });
}

Changes Table::lose_routes_through(Time now, Port port) {
  const auto through_port = [&](std::uint32_t index) { return lanes_via(blocks_[index], port); };
  std::size_t count = 0;
  for (const Selection routes : select_lanes(workspace_->selection, blocks_.size(), through_port)) {
    workspace_->changes[count++] = lose(now, routes);
  }
  return {{workspace_->changes.data(), count}};
}

Time Table::next_expiry() const {
  return next_expiry_ == kNoTick ? kNever : Time(next_expiry_ << tick_shift_);
}

Changes Table::expire(Time now) {
  if (now < next_expiry()) return {};
  const Tick elapsed = std::min<Tick>((now.count() >> tick_shift_) - next_expiry_, UINT32_MAX);
  const DueTimers timers = workspace_->kernel.find_due(
      blocks_, static_cast<std::uint32_t>(next_expiry_), static_cast<std::uint32_t>(elapsed),
      workspace_->selection.data());
  next_expiry_ = timers.next == UINT32_MAX ? kNoTick : next_expiry_ + timers.next;
  std::size_t count = 0;
  for (const Selection due : timers.due) {
    RouteBlock& routes = blocks_[due.index];
    LaneMask timed_out = 0;
    for_each_lane(due.lanes, [&](std::uint32_t lane) {
      if (routes.port[lane] != kNoPort) {
        timed_out |= lane_bit(lane);
      } else {
        advance_deletion(now, routes, lane);
      }
    });
    if (timed_out != 0) workspace_->changes[count++] = lose(now, {due.index, timed_out});
  }
  return {{workspace_->changes.data(), count}};
}

void Table::clear_flags() {
  std::ranges::fill(flags_, LaneMask{0});
  has_flags_ = false;
}

std::span<const Selection> Table::select_flagged() const {
  return select_lanes(workspace_->selection, blocks_.size(),
                      [&](std::uint32_t index) { return flags_[index]; });
}

std::span<const Selection> Table::select_known() const {
  // A flagged route goes out even if a very short garbage timer has already collected it.
  return select_lanes(workspace_->selection, blocks_.size(), [&](std::uint32_t index) {
    return static_cast<LaneMask>(blocks_[index].known | flags_[index]);
  });
}

Update Table::advertise(std::span<const Selection> selection, Port port) const {
  return workspace_->kernel.advertise(blocks_.data(), selection, port, protocol_.policy,
                                      protocol_.infinity, workspace_->update.data());
}

std::uint32_t Table::start_timer(Time end) {
  const Tick tick = (end.count() + (Tick{1} << tick_shift_) - 1) >> tick_shift_;
  next_expiry_ = std::min(next_expiry_, tick);
  return static_cast<std::uint32_t>(tick);
}

ChangeBlock Table::lose(Time now, Selection routes) {
  const ChangeBlock change{.old_cost = blocks_[routes.index].cost,
                           .old_port = blocks_[routes.index].port,
                           .index = routes.index,
                           .changed = routes.lanes,
                           .gained = 0,
                           .worsened = routes.lanes,
                           .lost = routes.lanes};
  start_deletion(now, routes);
  flags_[routes.index] |= routes.lanes;
  has_flags_ = true;
  return change;
}

// A lost route has no next hop, so nobody can repeat its infinity and restart the timer.
void Table::start_deletion(Time now, Selection routes) {
  const Timers& timers = protocol_.timers;
  const bool holds = timers.hold_down > Time(0);
  const std::uint32_t expiry =
      start_timer(now + (holds ? std::min(timers.garbage, timers.hold_down) : timers.garbage));
  RouteBlock& lost = blocks_[routes.index];
  if (holds) lost.held |= routes.lanes;
  for_each_lane(routes.lanes, [&](std::uint32_t lane) {
    lost.cost[lane] = protocol_.infinity;
    lost.port[lane] = kNoPort;
    lost.expiry[lane] = expiry;
  });
}

// Garbage collection and hold-down start together and share a timer, the shorter going first.
void Table::advance_deletion(Time now, RouteBlock& routes, std::uint32_t lane) {
  const Time hold_excess = protocol_.timers.hold_down - protocol_.timers.garbage;
  const bool both_run = (routes.known & routes.held & lane_bit(lane)) != 0;
  const auto others = static_cast<LaneMask>(~lane_bit(lane));
  if (!both_run || hold_excess >= Time(0)) routes.known &= others;
  if (!both_run || hold_excess <= Time(0)) routes.held &= others;
  if (both_run && hold_excess != Time(0)) {
    routes.expiry[lane] = start_timer(now + std::chrono::abs(hold_excess));
  }
}

}  // namespace dvbench::rip
