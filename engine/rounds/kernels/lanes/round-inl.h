// A round after the cold start, under any policy. `general_round`, at the end, has its steps.
#if defined(DVBENCH_ROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_ROUND_INL_H
#undef DVBENCH_ROUND_INL_H
#else
#define DVBENCH_ROUND_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/router-inl.h"
#include "engine/rounds/observers/change_watch-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// Applies the rule to a block's awake routers, and stages what it decides from `words` on.
// Returns the routers whose routes changed.
template <typename Costs, typename Rule>
HWY_INLINE std::uint64_t relax_routers(LaneState& state, BlockSet awake, LaneSet*& words,
                                       std::uint64_t& relaxed_arcs) {
  Router<Costs> router(state, awake.block);
  Change* const entries = state.staged.entries.data();
  std::byte* const staged_costs = state.staged.costs.data();
  const std::size_t planes = Rule::kState.counter ? state.policy.planes : 0;
  std::size_t staged = state.staged.count;
  std::uint64_t places = 0;
  for (const unsigned bit : SetBits{awake.places}) {
    router.visit(bit, words, staged);
    const Decision<Costs> decision = Rule::decide(router);
    const LaneSet lanes = decision.changed;
    // Written whether or not it is kept, since a branch on that is hard to predict.
    const std::size_t kept = (lanes != 0) | decision.state_changed | decision.restless;
    decision.costs.store(staged_costs, staged);
    entries[staged] = {static_cast<Place>(router.place()), decision.restless, lanes, decision.moved,
                       lanes | decision.other_news};
    staged += kept;
    words += kept * ((1 + Rule::kState.link_sets) * router.links() + planes);
    places |= std::uint64_t{lanes != 0} << bit;
    relaxed_arcs += router.links();
  }
  state.staged.count = staged;
  return places;
}

template <typename Costs, typename Rule>
void relax_front(LaneState& state, Round& round) {
  LaneSet* words = state.staged.words.data();
  std::uint64_t relaxed_arcs = 0;
  for (const std::uint32_t block : state.front.take_blocks()) {
    const BlockSet awake{block, take_awake(state.front, block)};
    if (awake.places == 0) continue;
    const std::uint64_t places = relax_routers<Costs, Rule>(state, awake, words, relaxed_arcs);
    if (places != 0) state.staged.blocks.push(block, places);
  }
  round.relaxed_arcs = relaxed_arcs;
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

// Replaces the tables with what was staged.
template <typename Costs, bool HasState>
void commit(LaneState& state, Round& round) {
  ChangeWatch<Costs> observers(state);
  const std::span<const Change> changes = state.staged.changes();
  const LaneSet* words = state.staged.words.data();
  LaneSet highest_plane = 0;
  for (std::size_t index = 0; index < changes.size(); ++index) {
    const Change& change = changes[index];
    const Place place = change.place;
    const LaneSet lanes = change.lanes;
    const ArcRange arcs = state.layout.arcs(place);
    if (lanes != 0) observers.prepare(place, lanes, change.moved);
    const LaneSet* new_via = words;
    words += arcs.size();
    if constexpr (HasState) {
      words = commit_policy_state<Costs>(state, index, words, highest_plane);
      if (change.restless) state.front.wake(place);
      round.unsettled |= change.restless || state.policy.shape.distance;
      if (lanes == 0) continue;
    }
    LaneSet routed = 0;
    LaneSet* const via = state.tables.via.data();
    for (const ArcId arc : arcs) routed |= via[arc] = *new_via++;
    const Costs costs = Costs::load(state.staged.costs.data(), index);
    observers.watch(place, lanes, routed, costs);
    costs.store(state.tables.costs.data(), place);
  }
  observers.finish(round);
  if (highest_plane != 0) state.set_counter_planes(state.policy.planes + 1);
}

// News matters to a neighbour only if it routes through the router, is offered as much as it has,
// or has the router in a link set. Leaving the others asleep spares a hub most of its work.
template <typename Costs>
void wake_concerned(LaneState& state) {
  const ArcId* const first_arc = state.layout.first_arc.data();
  const Place* const neighbour = state.layout.neighbour.data();
  const ArcId* const reverse = state.layout.reverse.data();
  const Cost* const addend = state.links.addend.data();
  const LaneSet* const via = state.tables.via.data();
  const std::byte* const costs = state.tables.costs.data();
  const Costs below_infinity = Costs::all(state.rules.infinity - 1);
  const unsigned link_sets = state.policy.shape.link_sets;
  for (const Change& change : state.staged.changes()) {
    const LaneSet news = change.news;
    if (news == 0) continue;
    const Costs own = Costs::load(costs, change.place);
    const std::size_t last = first_arc[change.place + 1];
    for (std::size_t arc = first_arc[change.place]; arc < last; ++arc) {
      const Place other = neighbour[arc];
      if (state.front.is_awake(other)) continue;
      const ArcId back = reverse[arc];
      LaneSet concerned =
          via[back] | own.plus(addend[back]).at_most(Costs::load(costs, other).min(below_infinity));
      for (unsigned set = 0; set < link_sets; ++set) concerned |= state.link_set(back, set);
      if ((news & concerned) != 0) state.front.wake(other);
    }
  }
}

template <typename Costs>
Round general_round(LaneState& state, const RuleKernel& rule) {
  Round round;
  ++state.round;
  state.staged.clear();
  // A policy with a distance of its own keeps stale routes, so an old rise can still close a cycle.
  if (!rule.shape.distance) Costs::all(state.rules.infinity).store(state.delivery.floor.data(), 0);

  rule.relax_front(state, round);
  if (state.staged.count != 0) {
    rule.shape.is_empty() ? commit<Costs, false>(state, round) : commit<Costs, true>(state, round);
    wake_concerned<Costs>(state);
  }

  observe_moves<Costs>(state, {});
  round.looped = state.loops.lanes;
  round.changed = state.staged.blocks;
  return round;
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
