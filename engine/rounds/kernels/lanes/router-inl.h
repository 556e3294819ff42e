// All that a policy's rule sees of one router, and all that it can do, for a row of destinations.
// What it reads is as the last round left it. What it writes takes effect when this round ends.
#if defined(DVBENCH_ROUTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_ROUTER_INL_H
#undef DVBENCH_ROUTER_INL_H
#else
#define DVBENCH_ROUTER_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/counter.h"
#include "engine/rounds/kernels/lanes/lane_kernel.h"
#include "engine/rounds/kernels/lanes/selection-inl.h"
#include "engine/rounds/observers/totals-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// What a policy makes of the offer over one link.
template <typename Costs>
struct Heard {
  Costs offer;
  LaneSet poisoned = 0;
  LaneSet withheld = 0;
  LaneSet unfeasible = 0;
  LaneSet standing_in = 0;  // the router's present route counts as this offer
};

template <typename Costs>
struct Decision {
  Costs costs;
  LaneSet moved;
  LaneSet changed;
  LaneSet other_news = 0;      // lanes in which neighbours will read another counter
  bool state_changed = false;  // what the rule wrote beside the routes must be kept
  bool restless = false;       // it would decide otherwise in the next round, even on the same news
};

// It copies the state's pointers, which then stay in registers where the state's would be reloaded
// after every store.
template <typename Row>
class Router {
 public:
  using Costs = Row;
  using Offers = Selection<Costs, 0>;

  HWY_INLINE Router(LaneState& state, std::uint32_t block)
      : state_(state),
        infinity_(state.rules.infinity),
        keep_ties_(state.rules.ties == Ties::kKeep),
        first_arc_(state.layout.first_arc.data()),
        neighbour_(state.layout.neighbour.data()),
        reverse_(state.layout.reverse.data()),
        addend_(state.links.addend.data()),
        costs_(state.tables.costs.data()),
        via_(state.tables.via.data()),
        own_lane_(state.tables.own_lane.data()),
        frozen_(state.tables.frozen),
        link_sets_(state.policy.link_sets.data()),
        counters_(state.policy.counters.data()),
        planes_(state.policy.planes),
        places_(state.layout.places()),
        arcs_(state.layout.arc_count()),
        first_place_(std::size_t{block} * kBlockSize) {}

  // Turns to router number `bit` of the block. What the rule writes goes to `words`, and to row
  // number `row` of the staging.
  HWY_INLINE void visit(std::size_t bit, LaneSet* words, std::size_t row) {
    place_ = first_place_ + bit;
    first_ = first_arc_[place_];
    links_ = first_arc_[place_ + 1] - first_;
    words_ = words;
    row_ = row;
  }

  HWY_INLINE std::size_t place() const { return place_; }
  HWY_INLINE Costs infinity() const { return Costs::all(infinity_); }
  HWY_INLINE std::uint32_t timeout_rounds() const { return state_.rules.timeout_rounds; }

  // Its own routes. Links are numbered from 0, and include those that are not live.
  HWY_INLINE std::size_t links() const { return links_; }
  HWY_INLINE bool live(std::size_t link) const { return state_.links.cost[first_ + link] != 0; }
  HWY_INLINE std::uint32_t live_links() const { return state_.links.live_count[place_]; }
  HWY_INLINE Costs cost() const { return Costs::load(costs_, place_); }
  HWY_INLINE LaneSet routes_through(std::size_t link) const { return via_[first_ + link]; }
  HWY_INLINE LaneSet is_destination() const { return own_lane_[place_]; }

  // Its neighbours' routes.
  HWY_INLINE Costs neighbour_cost(std::size_t link) const {
    return Costs::load(costs_, neighbour_[first_ + link]);
  }
  HWY_INLINE LaneSet points_back(std::size_t link) const { return via_[reverse_[first_ + link]]; }
  // It is infinity or more where the neighbour has no route, or the link is not live.
  HWY_INLINE Costs offer(std::size_t link) const {
    return neighbour_cost(link).plus(addend_[first_ + link]);
  }

  // The policy's own state; see StateShape. A rule writes all the parts that it has, or else leaves
  // its decision without a change.
  HWY_INLINE Costs distance() const { return Costs::load(state_.policy.distances.data(), place_); }
  HWY_INLINE void set_distance(const Costs& distance) const {
    distance.store(state_.staged.distances.data(), row_);
  }
  HWY_INLINE Counter counter() const { return {counters_ + place_, places_, planes_}; }
  HWY_INLINE Counter neighbour_counter(std::size_t link) const {
    return {counters_ + neighbour_[first_ + link], places_, planes_};
  }
  HWY_INLINE Counter new_counter(const StateShape& shape) const {
    return {words_ + (1 + shape.link_sets) * links(), 1, planes_};
  }
  HWY_INLINE LaneSet link_set(unsigned set, std::size_t link) const {
    return link_sets_[set * arcs_ + first_ + link];
  }
  // The lanes in which the neighbour has this router in that set.
  HWY_INLINE LaneSet neighbour_link_set(unsigned set, std::size_t link) const {
    return link_sets_[set * arcs_ + reverse_[first_ + link]];
  }
  HWY_INLINE LaneSet& new_link_set(unsigned set, std::size_t link) const {
    return words_[(1 + set) * links() + link];
  }
  HWY_INLINE void send_signals(LaneSet lanes, std::uint64_t each = 1) const {
    add_to_figure(state_.totals, &Figures::signals, lanes, each);
  }

  HWY_INLINE Offers offers() const {
    return {infinity(), keep_ties_, via_ + first_, state_.staged.scratch.data()};
  }

  // Sets the costs, with the lowest offer's next hop in `take` and the present one in `keep`.
  HWY_INLINE Decision<Costs> decide(Offers& offers, Costs costs, LaneSet take, LaneSet keep) const {
    const LaneSet fixed = is_destination() | frozen_;
    if (HWY_UNLIKELY(fixed != 0)) costs = costs.with(fixed, cost());
    const LaneSet moved = offers.next_hops(links(), infinity(), take, keep | fixed, words_);
    return {costs, moved, moved | costs.differ(cost())};
  }
  HWY_INLINE Decision<Costs> take_lowest(Offers& offers) const {
    return decide(offers, offers.lowest(), Costs::kAll, 0);
  }
  // Once it has decided.
  HWY_INLINE LaneSet will_route_through(std::size_t link) const { return words_[link]; }

 private:
  LaneState& state_;
  Cost infinity_;
  bool keep_ties_;
  const ArcId* first_arc_;
  const Place* neighbour_;
  const ArcId* reverse_;
  const Cost* addend_;
  const std::byte* costs_;
  const LaneSet* via_;
  const LaneSet* own_lane_;
  LaneSet frozen_;
  const LaneSet* link_sets_;
  LaneSet* counters_;
  unsigned planes_;
  std::size_t places_;
  std::size_t arcs_;
  std::size_t first_place_;

  std::size_t place_ = 0;
  std::size_t first_ = 0;
  std::size_t links_ = 0;
  LaneSet* words_ = nullptr;
  std::size_t row_ = 0;
};

// The whole rule of a policy that only alters offers.
template <typename Rule, typename Router>
HWY_INLINE auto take_lowest_offer(const Router& router) {
  auto offers = router.offers();
  for (std::size_t link = 0; link < router.links(); ++link) {
    offers.consider(link, Rule::hear(router, link).offer);
  }
  return router.take_lowest(offers);
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
