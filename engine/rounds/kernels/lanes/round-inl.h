// A round after the cold start, under any policy. `general_round`, at the end, has its steps.
#if defined(DVBENCH_ROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_ROUND_INL_H
#undef DVBENCH_ROUND_INL_H
#else
#define DVBENCH_ROUND_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/journal-inl.h"
#include "engine/rounds/kernels/lanes/router-inl.h"
#include "engine/rounds/observers/counting-inl.h"
#include "engine/rounds/observers/loops-inl.h"
#include "engine/rounds/observers/outage-inl.h"
#include "engine/rounds/observers/totals-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Applies the rule to a block's awake routers, and stages what it decides from `words` on.
// Returns the routers whose routes changed.
template <typename Rule, typename Router>
HWY_INLINE std::uint64_t relax_routers(LaneState& state, std::uint32_t block, std::uint64_t awake,
                                       LaneSet*& words, Round& round) {
  Router router(state);
  Change* const entries = state.staged.entries.data();
  std::byte* const staged_costs = state.staged.costs.data();
  const std::uint32_t* const live_links = state.links.live_count.data();
  const std::size_t planes = Rule::kState.counter ? state.policy.planes : 0;
  std::size_t staged = state.staged.count;
  std::uint64_t places = 0;
  for (const unsigned bit : SetBits{awake}) {
    const Place place = block * kBlockSize + bit;
    router.visit(place, words, staged);
    const auto decision = Rule::decide(router);
    const LaneSet lanes = decision.changed;
    // Written whether or not it is kept, since a branch on that is hard to predict.
    const std::size_t kept = (lanes != 0) | decision.state_changed | decision.restless;
    decision.costs.store(staged_costs, staged);
    entries[staged] = {place, decision.restless, lanes, decision.moved,
                       lanes | decision.other_news};
    staged += kept;
    words += kept * ((1 + Rule::kState.link_sets) * router.links() + planes);
    places |= std::uint64_t{lanes != 0} << bit;
    round.changes += count(lanes);
    round.routed_changes += count(lanes & decision.routed);
    round.link_changes += count(lanes) * live_links[place];
    round.relaxed_arcs += router.links();
  }
  state.staged.count = staged;
  return places;
}

template <typename Costs, typename Rule>
void relax_front(LaneState& state, Round& result) {
  // Rings and lines count to infinity longest, and their routers have two links.
  constexpr bool kUnrolled = HWY_TARGET != HWY_SCALAR && !Rule::kState.counter;
  Round round;
  LaneSet* words = state.staged.words.data();
  std::size_t changed_blocks = 0;
  state.staged.count = 0;
  for (const std::uint32_t block : state.front.take_blocks()) {
    const std::uint64_t awake = take_awake(state.front, block);
    if (awake == 0) continue;
    std::uint64_t places = 0;
    if (kUnrolled && state.layout.block_degree[block] == 2) {
      if constexpr (kUnrolled) {
        places = relax_routers<Rule, Router<Costs, 2>>(state, block, awake, words, round);
      }
    } else {
      places = relax_routers<Rule, Router<Costs>>(state, block, awake, words, round);
    }
    if (places != 0) state.staged.blocks[changed_blocks++] = {block, places};
  }
  round.changed = {state.staged.blocks.data(), changed_blocks};
  result = round;
}

// Before the first change to a router's table in a phase.
template <typename Costs>
HWY_NOINLINE void prepare_change(LaneState& state, Place place) {
  if (state.totals.has_changed[place]) return;
  save_router<Costs>(state, place);
  open_totals<Costs>(state, place);
  open_counting<Costs>(state, place);
}

// Commits the policy's own state for change number `index`. Returns the end of its words.
template <typename Costs>
HWY_INLINE const LaneSet* commit_policy_state(LaneState& state, std::size_t index,
                                              const LaneSet* words, LaneSet& highest_plane) {
  const StateShape shape = state.policy.shape;
  const Place place = state.staged.entries[index].place;
  save_router<Costs>(state, place);
  if (shape.distance) {
    Costs::load(state.staged.distances.data(), index).store(state.policy.distances.data(), place);
  }
  for (unsigned set = 0; set < shape.link_sets; ++set) {
    for (const ArcId arc : state.layout.arcs(place)) {
      LaneSet& lanes = state.link_set(arc, set);
      if ((lanes | *words) != 0) state.front.wake(state.layout.neighbour[arc]);
      lanes = *words++;
    }
  }
  if (!shape.counter) return words;
  const unsigned planes = state.policy.planes;
  for (unsigned plane = 0; plane < planes; ++plane) state.counter_plane(place, plane) = *words++;
  highest_plane |= words[-1];
  return words;
}

// Replaces the tables with what was staged. Returns the links of the routers that changed.
template <typename Costs, bool HasState>
std::uint64_t commit(LaneState& state, Round& round) {
  const ArcId* const first_arc = state.layout.first_arc.data();
  const std::byte* const staged_costs = state.staged.costs.data();
  std::byte* const table = state.tables.costs.data();
  LaneSet* const via = state.tables.via.data();
  const bool* const has_changed = state.totals.has_changed.data();
  const std::span<const Change> changes = state.staged.changes();
  const LaneSet* words = state.staged.words.data();
  Costs peak = Costs::load(state.totals.peak.data(), 0);
  LaneSet changed_lanes = 0;
  LaneSet highest_plane = 0;
  std::uint64_t changed_arcs = 0;
  for (std::size_t index = 0; index < changes.size(); ++index) {
    const Change& change = changes[index];
    const Place place = change.place;
    const std::size_t first = first_arc[place];
    const std::size_t links = first_arc[place + 1] - first;
    if (HWY_UNLIKELY(!has_changed[place]) && change.lanes != 0) prepare_change<Costs>(state, place);
    const LaneSet* const new_via = words;
    words += links;
    if constexpr (HasState) {
      words = commit_policy_state<Costs>(state, index, words, highest_plane);
      if (change.restless) state.front.wake(place);
      round.unsettled |= change.restless || state.policy.shape.distance;
      if (change.lanes == 0) continue;
    }
    LaneSet routed = 0;
#pragma GCC unroll 1
    for (std::size_t link = 0; link < links; ++link) routed |= via[first + link] = new_via[link];
    const Costs costs = Costs::load(staged_costs, index);
    raise_peak(peak, costs, change.lanes & routed);
    watch_counting(state.counting, place, costs, change.lanes & routed);
    watch_floor(state, change, costs);
    costs.store(table, place);
    changed_lanes |= change.lanes;
    changed_arcs += links;
  }
  peak.store(state.totals.peak.data(), 0);
  round.changed_lanes = changed_lanes;
  if (highest_plane != 0) state.set_counter_planes(state.policy.planes + 1);
  return changed_arcs;
}

// News matters to a neighbour only if it routes through the router, is offered as much as it has,
// or has the router in a link set. Leaving the others asleep spares a hub most of its work.
template <typename Costs>
void wake_concerned(LaneState& state) {
  const Layout& layout = state.layout;
  const Costs below_infinity = Costs::all(state.rules.infinity - 1);
  const unsigned link_sets = state.policy.shape.link_sets;
  const std::byte* const costs = state.tables.costs.data();
  for (const Change& change : state.staged.changes()) {
    if (change.news == 0) continue;
    const Costs own = Costs::load(costs, change.place);
    for (const ArcId arc : layout.arcs(change.place)) {
      const Place other = layout.neighbour[arc];
      if (state.front.is_awake(other)) continue;
      const ArcId back = layout.reverse[arc];
      const Costs offer = own.plus(state.links.addend[back]);
      LaneSet concerned =
          state.tables.via[back] | offer.at_most(Costs::load(costs, other).min(below_infinity));
      for (unsigned set = 0; set < link_sets; ++set) concerned |= state.link_set(back, set);
      if ((change.news & concerned) != 0) state.front.wake(other);
    }
  }
}

template <typename Costs>
Round general_round(LaneState& state, const RuleKernel& rule) {
  // In a front this dense nearly every neighbour is concerned, and asking costs more than it saves.
  constexpr std::size_t kDenseBlock = 24;
  // A policy with a distance of its own keeps stale routes, so an old rise can still close a cycle.
  const bool loop_free = rule.shape.distance;
  Round round;
  ++state.round;

  rule.relax_front(state, round);

  if (!loop_free) reset_floor<Costs>(state);
  const std::uint64_t changed_arcs = rule.shape.counter || loop_free
                                         ? commit<Costs, true>(state, round)
                                         : commit<Costs, false>(state, round);

  if (!loop_free && state.staged.count > kDenseBlock * round.changed.size()) {
    state.front.wake_around(round.changed, changed_arcs);
  } else {
    wake_concerned<Costs>(state);
  }

  find_loops(state, follow_moves<Costs>(state));
  round.looped = state.loops.lanes;
  return round;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
