// A round in which costs may rise: any policy, held routes, loops and counting to infinity.
#if defined(DVBENCH_GENERAL_ROUND_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_GENERAL_ROUND_INL_H
#undef DVBENCH_GENERAL_ROUND_INL_H
#else
#define DVBENCH_GENERAL_ROUND_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/loops-inl.h"
#include "engine/rounds/relax-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

struct RouteSums {
  std::uint64_t reachable = 0;
  std::uint64_t cost_sum = 0;
  std::uint64_t hop_sum = 0;
};

template <typename Costs>
HWY_INLINE RouteSums route_sums(const LaneState& state, Place place) {
  using Lane = typename Costs::Lane;
  const Costs own = Costs::load(state.costs.data(), place);
  alignas(64) Lane finite[Costs::kWidth];
  own.zero_where_equal(own, Costs::all(state.rules.infinity)).store(finite, 0);
  // The narrowest type that holds the sum lets the compiler vectorise it well.
  std::conditional_t<sizeof(Lane) < 4, std::uint32_t, std::uint64_t> cost_sum = 0;
  for (const Lane cost : finite) cost_sum += cost;
  RouteSums sums{.cost_sum = cost_sum};
  for (const ArcId arc : state.layout.arcs(place)) {
    sums.reachable += count(state.via[arc]);
    sums.hop_sum += count(state.via[arc]) * state.layout.neighbour_number[arc];
  }
  return sums;
}

template <typename Costs>
void add_routes(LaneState& state, std::span<const Place> places) {
  for (const Place place : places) {
    const RouteSums sums = route_sums<Costs>(state, place);
    state.totals.reachable += sums.reachable;
    state.totals.cost_sum += sums.cost_sum;
    state.totals.hop_sum += sums.hop_sum;
  }
}

template <typename Costs>
HWY_NOINLINE void touch(LaneState& state, Place place) {
  const Costs own = Costs::load(state.costs.data(), place);
  state.watch[place] = {.phase = state.phase};
  own.store(state.last_finite.data(), place);
  state.touched.push_back(place);
  const RouteSums sums = route_sums<Costs>(state, place);
  state.totals.reachable -= sums.reachable;
  state.totals.cost_sum -= sums.cost_sum;
  state.totals.hop_sum -= sums.hop_sum;
  if (!state.saving || state.is_saved[place]) return;
  state.is_saved[place] = true;
  state.saved.push_back(place);
  own.store(state.saved_costs.data(), place);
  for (const ArcId arc : state.layout.arcs(place)) state.saved_via[arc] = state.via[arc];
}

template <typename Costs>
class GeneralRound {
 public:
  static Round run(LaneState& state) {
    GeneralRound round(state);
    round.relax_front();
    round.commit();
    round.wake();
    // A cycle is either new, and then a next hop has moved, or it was there before.
    state.looped = find_loops(state, round.moved_ | state.looped, round.floor_);
    round.round_.looped = state.looped;
    return round.round_;
  }

 private:
  HWY_INLINE explicit GeneralRound(LaneState& state)
      : state_(state),
        relaxer_(state, state.policy != Policy::kNone, state.rules.ties == Ties::kKeep),
        infinity_(Costs::all(state.rules.infinity)),
        peak_(Costs::load(state.peak.data(), 0)),
        floor_(infinity_),
        next_via_(state.staged_via.data()) {}

  HWY_INLINE void relax_front() {
    std::size_t changed_blocks = 0;
    for (const std::uint32_t block : state_.front.take_blocks()) {
      std::uint64_t places = 0;
      for (const unsigned bit : SetBits{take_awake(state_.front, block)}) {
        places |= std::uint64_t{relax(block * kBlockSize + bit)} << bit;
      }
      if (places != 0) state_.changed[changed_blocks++] = {block, places};
    }
    peak_.store(state_.peak.data(), 0);
    state_.change_count = staged_;
    round_.changed = {state_.changed.data(), changed_blocks};
  }

  // Stages the router's new routes, and returns whether any changed.
  HWY_INLINE bool relax(Place place) {
    const ArcRange arcs = state_.layout.arcs(place);
    const Costs own = Costs::load(state_.costs.data(), place);
    Watch& watch = state_.watch[place];
    const bool touched = watch.phase == state_.phase;
    Choice<Costs> choice = relaxer_.choose(arcs, own, state_.may_hold(place), next_via_);
    if (const LaneSet frozen = state_.frozen | (touched ? watch.down : 0);
        HWY_UNLIKELY(frozen != 0)) {
      choice = {choice.costs.with(frozen, own), choice.moved & ~frozen, choice.held & ~frozen};
      for (const ArcId arc : arcs) {
        LaneSet& via = next_via_[arc - arcs.first];
        via = (via & ~frozen) | (state_.via[arc] & frozen);
      }
    }
    round_.relaxed_arcs += arcs.size();
    const LaneSet lanes = choice.moved | choice.costs.differ(own);
    if ((lanes | choice.held | (touched ? watch.held : 0)) == 0) return false;

    if (!touched) touch<Costs>(state_, place);
    if ((choice.held | watch.held) != 0) age_held_routes(place, choice.held);
    const LaneSet finite = choice.costs.differ(infinity_);
    const LaneSet suspect = (choice.costs.above(own) & finite) | choice.held;
    if (suspect != 0) {
      state_.suspects.push_back({place, suspect});
      floor_ = floor_.min(infinity_.with(suspect, own));
    }
    if (lanes == 0) return false;

    const Costs last_finite = Costs::load(state_.last_finite.data(), place);
    const LaneSet rose = choice.costs.above(last_finite) & finite;
    last_finite.with(finite, choice.costs).store(state_.last_finite.data(), place);
    state_.counting |= watch.rose_twice & rose;
    watch.rose_twice |= watch.rose_once & rose;
    watch.rose_once |= rose;

    peak_ = peak_.max(Costs::all(0).with(lanes & finite, choice.costs));
    moved_ |= choice.moved;
    round_.changes += count(lanes);
    round_.routed_changes += count(lanes & finite);
    round_.link_changes += count(lanes) * state_.live_links[place];
    choice.costs.store(state_.staged_costs.data(), staged_);
    state_.changes[staged_++] = {place, lanes};
    next_via_ += arcs.size();
    return true;
  }

  HWY_INLINE void age_held_routes(Place place, LaneSet held) {
    Watch& watch = state_.watch[place];
    watch.expired = 0;
    for (const unsigned lane : SetBits{held}) {
      std::uint32_t& age = state_.age[place * Costs::kWidth + lane];
      age = (watch.held >> lane & 1) != 0 ? age + 1 : 1;
      if (age + 1 >= state_.rules.timeout_rounds) watch.expired |= LaneSet{1} << lane;
    }
    watch.held = held;
    round_.holding |= held != 0;
  }

  HWY_INLINE void commit() {
    const LaneSet* staged_via = state_.staged_via.data();
    LaneSet* const via = state_.via.data();
    for (std::size_t index = 0; index < staged_; ++index) {
      const Place place = state_.changes[index].place;
      Costs::load(state_.staged_costs.data(), index).store(state_.costs.data(), place);
      for (const ArcId arc : state_.layout.arcs(place)) via[arc] = *staged_via++;
    }
  }

  // A change matters to a neighbour only if it routes through the router, or is offered as much as
  // it has. Leaving the others asleep spares a hub most of the news from its many neighbours.
  HWY_INLINE void wake() {
    const Layout& layout = state_.layout;
    for (std::size_t index = 0; index < staged_; ++index) {
      const auto [place, lanes] = state_.changes[index];
      const Costs own = Costs::load(state_.staged_costs.data(), index);
      for (const ArcId arc : layout.arcs(place)) {
        const Place other = layout.neighbour[arc];
        if (state_.front.is_awake(other)) continue;
        const ArcId back = layout.reverse[arc];
        const Costs offer = own.plus(state_.addend[back]).min(infinity_);
        const LaneSet tempting =
            offer.at_most(Costs::load(state_.costs.data(), other)) & offer.differ(infinity_);
        if ((lanes & (state_.via[back] | tempting)) != 0) state_.front.wake(other);
      }
    }
    if (!round_.holding) return;
    for (const Change& suspect : state_.suspects) {
      if (state_.watch[suspect.place].held != 0) state_.front.wake(suspect.place);
    }
  }

  LaneState& state_;
  Relaxer<Costs> relaxer_;
  Costs infinity_;
  Costs peak_;
  Costs floor_;  // see loops-inl.h
  LaneSet* next_via_;
  std::size_t staged_ = 0;
  LaneSet moved_ = 0;
  Round round_;
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
