// A round of the cold start on lanes. Costs only fall, so no policy changes a route, no loop forms
// and nothing counts up. Nor does a router read another's masks, so those are written in place.
#if defined(DVBENCH_COLD_ROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_COLD_ROUND_INL_H
#undef DVBENCH_COLD_ROUND_INL_H
#else
#define DVBENCH_COLD_ROUND_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/relax-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <typename Costs, bool KeepTies>
Round relax_cold_front(LaneState& state) {
  const Relaxer<Costs> relaxer(state, false, KeepTies);
  const Costs infinity = Costs::all(state.rules.infinity);
  const ArcId* const first_arc = state.layout.first_arc.data();
  const std::uint32_t* const live_links = state.live_links.data();
  std::byte* const costs = state.costs.data();
  std::byte* const staged_costs = state.staged_costs.data();
  LaneSet* const via = state.via.data();
  Change* const changes = state.changes.data();

  Round round;
  Costs peak = Costs::load(state.peak.data(), 0);
  std::size_t staged = 0;
  std::size_t changed_blocks = 0;
  std::uint64_t changed_arcs = 0;
  for (const std::uint32_t block : state.front.take_blocks()) {
    std::uint64_t places = 0;
    for (const unsigned bit : SetBits{take_awake(state.front, block)}) {
      const Place place = block * kBlockSize + bit;
      const ArcRange arcs{first_arc[place], first_arc[place + 1]};
      const Costs own = Costs::load(costs, place);
      const Choice<Costs> choice = relaxer.choose(arcs, own, 0, via + arcs.first);
      const LaneSet lanes = choice.moved | choice.costs.differ(own);
      // Staged whether or not it changed, since a branch on that is hard to predict.
      const std::uint64_t changed = lanes != 0 ? 1 : 0;
      choice.costs.store(staged_costs, staged);
      changes[staged] = {place, lanes};
      staged += changed;
      places |= changed << bit;
      changed_arcs += changed * arcs.size();
      peak = peak.max(choice.costs.zero_where_equal(choice.costs, infinity));
      round.changes += count(lanes);
      round.link_changes += count(lanes) * live_links[place];
      round.relaxed_arcs += arcs.size();
    }
    state.changed[changed_blocks] = {block, places};
    changed_blocks += places != 0 ? 1 : 0;
  }

  for (std::size_t index = 0; index < staged; ++index) {
    Costs::load(staged_costs, index).store(costs, changes[index].place);
  }
  peak.store(state.peak.data(), 0);
  state.change_count = staged;
  round.routed_changes = round.changes;
  round.changed = {state.changed.data(), changed_blocks};
  state.front.wake_around(round.changed, changed_arcs);
  return round;
}

template <typename Costs>
Round cold_round(LaneState& state) {
  return state.rules.ties == Ties::kKeep ? relax_cold_front<Costs, true>(state)
                                         : relax_cold_front<Costs, false>(state);
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
