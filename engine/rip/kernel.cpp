#include "engine/rip/kernel.h"

#include "engine/dispatch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/rip/kernel.cpp"
#include <hwy/foreach_target.h>  // must come first

#include <hwy/cache_control.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dvbench::rip::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::CappedTag<std::uint32_t, kLanes>;
using Ports = hn::Rebind<Port, Words>;

// A large network's tables are far beyond the caches, and an update visits scattered blocks.
constexpr std::size_t kPrefetchBlocks = 12;

HWY_INLINE void prefetch_routes(const RouteBlock& block) {
  hwy::Prefetch(block.cost.data());
  hwy::Prefetch(block.port.data());
}

// Vectors can be narrower than a block; `first` is a vector's first lane in its block.
HWY_INLINE hn::Mask<Words> mask_of(unsigned lanes, std::size_t first) {
  const std::uint64_t bits = lanes >> first;
  return hn::LoadMaskBits(Words(), reinterpret_cast<const std::uint8_t*>(&bits));
}

HWY_INLINE LaneMask with_lanes(LaneMask lanes, hn::Mask<Words> mask, std::size_t first) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(Words(), mask, reinterpret_cast<std::uint8_t*>(&bits));
  return static_cast<LaneMask>(lanes | bits << first);
}

HWY_INLINE hn::Vec<Words> load_ports(const Port* ports) {
  return hn::PromoteTo(Words(), hn::LoadU(Ports(), ports));
}

HWY_INLINE void store_ports(hn::Vec<Words> values, Port* ports) {
  hn::StoreU(hn::TruncateTo(Ports(), values), Ports(), ports);
}

}  // namespace

Changes hear(Update update, const Hearing& hearing, RouteBlock* table, ChangeBlock* changes) {
  const Words d;
  const auto sender = hn::Set(d, hearing.port);
  const auto link_cost = hn::Set(d, hearing.link_cost);
  const auto infinity = hn::Set(d, hearing.infinity);
  const auto expiry = hn::Set(d, hearing.expiry);
  auto peak = hn::Zero(d);
  ChangeBlock* change = changes;
  for (std::size_t i = 0; i < update.size(); ++i) {
    if (i + kPrefetchBlocks < update.size()) {
      const RouteBlock& ahead = table[update[i + kPrefetchBlocks].index];
      prefetch_routes(ahead);
      hwy::Prefetch(ahead.expiry.data());
    }
    const UpdateBlock& entries = update[i];
    RouteBlock& routes = table[entries.index];
    const unsigned heard = entries.present & ~unsigned{routes.held};
    LaneMask changed = 0;
    LaneMask gained = 0;
    LaneMask worsened = 0;
    LaneMask lost = 0;
    for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(d)) {
      const auto cost = hn::Load(d, &routes.cost[lane]);
      const auto port = load_ports(&routes.port[lane]);
      const auto offer = hn::Min(hn::Add(hn::LoadU(d, &entries.cost[lane]), link_cost), infinity);
      const auto believed =
          hn::And(mask_of(heard, lane), hn::Or(hn::Eq(port, sender), hn::Lt(offer, cost)));
      const auto differs = hn::AndNot(hn::Eq(offer, cost), believed);
      const auto infinite = hn::Eq(offer, infinity);

      hn::StoreU(cost, d, &change->old_cost[lane]);
      store_ports(port, &change->old_port[lane]);
      changed = with_lanes(changed, differs, lane);
      gained = with_lanes(gained, hn::And(believed, hn::Eq(cost, infinity)), lane);
      worsened = with_lanes(worsened, hn::And(believed, hn::Lt(cost, offer)), lane);
      lost = with_lanes(lost, hn::And(believed, infinite), lane);
      peak = hn::Max(peak, hn::IfThenElseZero(hn::AndNot(infinite, differs), offer));

      hn::Store(hn::IfThenElse(believed, offer, cost), d, &routes.cost[lane]);
      store_ports(hn::IfThenElse(believed, sender, port), &routes.port[lane]);
      hn::Store(hn::IfThenElse(believed, expiry, hn::Load(d, &routes.expiry[lane])), d,
                &routes.expiry[lane]);
    }
    routes.known |= gained;
    change->index = entries.index;
    change->changed = changed;
    change->gained = gained;
    change->worsened = worsened;
    change->lost = lost;
    // No branch: whether a block changes is as good as random.
    change += changed != 0 ? 1 : 0;
  }
  return {{changes, change}, hn::GetLane(hn::MaxOfLanes(d, peak))};
}

Update advertise(const RouteBlock* table, std::span<const Selection> selection, Port port,
                 Policy policy, Cost infinity, UpdateBlock* update) {
  const Words d;
  const auto listener = hn::Set(d, port);
  // What the mask does to the routes that go through the listener.
  auto poison = hn::Zero(d);
  unsigned withheld = 0;
  switch (traits_of(policy).mask) {
    case Mask::kNone:
      break;
    case Mask::kSilence:
      withheld = ~0U;
      break;
    case Mask::kPoison:
      poison = hn::Set(d, infinity);
      break;
  }
  UpdateBlock* entries = update;
  for (std::size_t i = 0; i < selection.size(); ++i) {
    if (i + kPrefetchBlocks < selection.size()) {
      prefetch_routes(table[selection[i + kPrefetchBlocks].index]);
    }
    const RouteBlock& routes = table[selection[i].index];
    LaneMask through_listener = 0;
    for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(d)) {
      const auto reverse = hn::Eq(load_ports(&routes.port[lane]), listener);
      through_listener = with_lanes(through_listener, reverse, lane);
      hn::StoreU(hn::Max(hn::Load(d, &routes.cost[lane]), hn::IfThenElseZero(reverse, poison)), d,
                 &entries->cost[lane]);
    }
    const auto present = static_cast<LaneMask>(selection[i].lanes & ~(through_listener & withheld));
    entries->index = selection[i].index;
    entries->present = present;
    entries += present != 0 ? 1 : 0;
  }
  return {update, entries};
}

DueTimers find_due(std::span<const RouteBlock> table, std::uint32_t base, std::uint32_t elapsed,
                   Selection* due) {
  const Words d;
  const auto none = hn::Set(d, UINT32_MAX);
  auto next = none;
  Selection* found = due;
  for (std::uint32_t index = 0; index < table.size(); ++index) {
    const RouteBlock& routes = table[index];
    LaneMask lanes = 0;
    for (std::size_t lane = 0; lane < kLanes; lane += hn::Lanes(d)) {
      const auto own = hn::Eq(hn::Load(d, &routes.cost[lane]), hn::Zero(d));
      const auto running = hn::AndNot(own, mask_of(unsigned{routes.known} | routes.held, lane));
      const auto ticks = hn::Sub(hn::Load(d, &routes.expiry[lane]), hn::Set(d, base));
      const auto later = hn::Lt(hn::Set(d, elapsed), ticks);
      lanes = with_lanes(lanes, hn::AndNot(later, running), lane);
      next = hn::Min(next, hn::IfThenElse(hn::And(later, running), ticks, none));
    }
    if (lanes != 0) *found++ = {index, lanes};
  }
  return {{due, found}, hn::GetLane(hn::MinOfLanes(d, next))};
}

}  // namespace dvbench::rip::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dvbench::rip {

Kernel::Kernel(Isa isa)
    : hear(DVBENCH_FOR_ISA(isa, hear)),
      advertise(DVBENCH_FOR_ISA(isa, advertise)),
      find_due(DVBENCH_FOR_ISA(isa, find_due)) {}

}  // namespace dvbench::rip
#endif
