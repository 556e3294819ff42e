// A shorter way through a round for a block of routers with two links each. Rings and lines, which
// count to infinity longest, have little else.
//
// The layout parts odd routers from even ones, and a wave wakes the two in turn. Routes
// that no awake router reads need no staging, and so are changed in place.
#if defined(DVBENCH_CHAIN_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_CHAIN_INL_H
#undef DVBENCH_CHAIN_INL_H
#else
#define DVBENCH_CHAIN_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/router-inl.h"
#include "engine/rounds/observers/change_watch-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

inline constexpr std::size_t kChainLinks = 2;

// The portable kernel goes without, to be compiled sooner.
template <typename Rule>
inline constexpr bool kRunsOnChains = HWY_TARGET != HWY_SCALAR&& Rule::kState.is_empty();

HWY_INLINE bool has_awake_neighbour(const LaneState& state, BlockSet routers) {
  const Layout& layout = state.layout;
  const Place* const neighbour =
      &layout.neighbour[layout.first_arc[std::size_t{routers.block} * kBlockSize]];
  std::uint64_t awake = 0;
  for (const unsigned bit : SetBits{routers.places}) {
    for (std::size_t link = 0; link < kChainLinks; ++link) {
      const Place other = neighbour[kChainLinks * bit + link];
      awake |= state.awake[other / kBlockSize] >> other % kBlockSize;
    }
    if ((awake & 1) != 0) return true;
  }
  return false;
}

HWY_INLINE bool is_unread_chain(const LaneState& state, BlockSet awake) {
  const Layout& layout = state.layout;
  if (layout.block_degree[awake.block] != kChainLinks || state.rules.ties != Ties::kLowest ||
      state.tables.frozen != 0 || (awake.places & state.tables.destinations[awake.block]) != 0) {
    return false;
  }
  // Mostly, no neighbour of any router in the block is awake.
  const std::size_t end = layout.first_adjacent[awake.block + 1];
  for (std::size_t index = layout.first_adjacent[awake.block]; index < end; ++index) {
    const std::uint64_t others = state.awake[layout.adjacent_blocks[index]];
    if ((layout.adjacent_places.empty() ? others : others & layout.adjacent_places[index]) != 0) {
      return !has_awake_neighbour(state, awake);
    }
  }
  return true;
}

// The routers of a block that the observers have met in this phase, and whose links are both live.
HWY_INLINE std::uint64_t ordinary_routers(const LaneState& state, std::uint32_t block) {
  using Flags = Row<std::uint8_t, kBlockSize>;
  using Counts = Row<std::uint32_t, kBlockSize>;
  return Flags::load(state.totals.has_changed.data(), block).differ(Flags::all(0)) &
         Counts::load(state.links.live_count.data(), block).equal(Counts::all(kChainLinks));
}

// A count is nearly all climbs: costs rise, and no next hop moves. Once a lane is marked as
// counting, no observer needs to see those one by one. Takes the routers that only climb out of
// `awake`, and returns those of them that changed.
template <typename Costs, typename Rule>
HWY_NOINLINE std::uint64_t climb(LaneState& state, BlockSet& awake, Round& round) {
  Router<Costs, kChainLinks> router(state, awake.block);
  std::byte* const table = state.tables.costs.data();
  const LaneSet unmarked = ~state.counting.lanes;
  std::uint64_t done = awake.places & ordinary_routers(state, awake.block);
  std::uint64_t unchanged = 0;
  std::uint64_t changes = 0;
  Costs peak = Costs::all(0);
  for (const unsigned bit : SetBits{done}) {
    LaneSet next_hops[kChainLinks];
    router.visit(bit, next_hops, 0);
    const Decision<Costs> decision = Rule::decide(router);
    if ((decision.moved | (decision.changed & unmarked)) != 0) {
      done ^= std::uint64_t{1} << bit;
      continue;
    }
    if (HWY_UNLIKELY(decision.changed == 0)) unchanged |= std::uint64_t{1} << bit;
    changes += count(decision.changed);
    peak = peak.max(decision.costs.zero_where_equal(decision.costs, router.cost()));
    decision.costs.store(table, router.place());
  }
  awake.places &= ~done;
  round.relaxed_arcs += kChainLinks * count(done);
  if (changes == 0) return 0;
  peak.max(Costs::load(state.totals.peak.data(), 0)).store(state.totals.peak.data(), 0);
  state.staged.climbed_lanes |= peak.differ(Costs::all(0));
  round.changes += changes;
  round.routed_changes += changes;
  round.link_changes += kChainLinks * changes;
  return done & ~unchanged;
}

// Applies the rule to a block's awake routers, commits, and wakes. Returns those that changed.
template <typename Costs, typename Rule>
HWY_NOINLINE std::uint64_t change_in_place(LaneState& state, BlockSet awake, Round& round) {
  Router<Costs, kChainLinks> router(state, awake.block);
  ChangeWatch<Costs> observers(state);
  std::uint64_t places = 0;
  for (const unsigned bit : SetBits{awake.places}) {
    LaneSet next_hops[kChainLinks];
    router.visit(bit, next_hops, 0);
    const Decision<Costs> decision = Rule::decide(router);
    const LaneSet lanes = decision.changed;
    if (lanes == 0) continue;
    const auto place = static_cast<Place>(router.place());
    const LaneSet routed = next_hops[0] | next_hops[1];
    observers.prepare(place, lanes, decision.moved);
    observers.watch(place, lanes, routed, decision.costs);
    decision.costs.store(state.tables.costs.data(), place);
    for (std::size_t link = 0; link < kChainLinks; ++link) {
      state.tables.via[router.arc(link)] = next_hops[link];
      // The next hop has not changed, so a route through it cannot tempt it.
      if ((lanes & (router.points_back(link) | (routed & ~next_hops[link]))) != 0) {
        state.front.flag(state.layout.neighbour[router.arc(link)]);
      }
    }
    state.staged.entries[state.staged.count++] = {place, false, lanes, decision.moved, 0};
    places |= std::uint64_t{1} << bit;
  }
  if (places != 0) state.front.list_around(awake.block);
  observers.finish(round);
  round.relaxed_arcs += kChainLinks * count(awake.places);
  return places;
}

// The whole round for the blocks that relax_front set aside.
template <typename Costs, typename Rule>
void relax_chains(LaneState& state, Round& round) {
  Staging& staged = state.staged;
  const bool lists_changes = state.rules.lists_changes || state.totals.by_lane != nullptr;
  for (BlockSet awake : staged.chains) {
    std::uint64_t places = 0;
    if (state.counting.lanes != 0 && !lists_changes)
      places = climb<Costs, Rule>(state, awake, round);
    const bool climbed = places != 0;
    if (awake.places != 0) places |= change_in_place<Costs, Rule>(state, awake, round);
    // All of them, since the neighbours of a whole block are woken at a stroke.
    if (climbed) staged.climbed.push(awake.block, places);
    if (places != 0) staged.blocks.push(awake.block, places);
  }
  if (staged.climbed_lanes == 0) return;
  state.front.wake_neighbours(staged.climbed);
  round.changed_lanes |= staged.climbed_lanes;
  // Where those climbs started is not known, so the floor takes the lowest that it can be.
  const Costs intact = Costs::load(state.delivery.intact_below.data(), 0);
  const Costs floor = Costs::load(state.delivery.floor.data(), 0);
  floor.with(staged.climbed_lanes, intact).store(state.delivery.floor.data(), 0);
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
