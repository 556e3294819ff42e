#include "engine/rounds/kernels/lanes/lane_state.h"

namespace dvbench::rounds {

LaneState::LaneState(const Layout& shared_layout, const Rules& shared_rules, Room tile_room)
    : layout(shared_layout),
      rules(shared_rules),
      room(tile_room),
      reach{0, layout.places()},
      front(layout),
      awake(layout.blocks()),
      links{layout.cost, std::vector<Cost>(layout.arc_count()), layout.live_links} {
  const std::size_t places = layout.places();
  const std::size_t rows = places * row_bytes();
  tables.costs = {rows, Use::kDense};
  tables.via = {layout.arc_count(), Use::kDense};
  tables.own_lane = {places, Use::kSparse};
  staged.entries = {places, Use::kSparse};
  staged.costs = {rows, Use::kSparse};
  staged.scratch.resize(layout.most_links);
  totals.peak = {row_bytes(), Use::kSparse};
  if (room == Room::kColdStart) return;

  journal.saved_at = {places, Use::kSparse};
  journal.costs = {Journal::kMostLevels * rows, Use::kSparse};
  totals.has_changed = {places, Use::kSparse};
  counting.last_finite = {rows, Use::kSparse};
  counting.rises = {places, Use::kSparse};
  loops.marks = {places, Use::kSparse};
  delivery.delivered = {places, Use::kDense};
  delivery.tracked = {places, Use::kSparse};
  delivery.last_flip = {places, Use::kSparse};
  delivery.intact_below = {row_bytes(), Use::kSparse};
  delivery.floor = {row_bytes(), Use::kSparse};
  outage.has_trees = {places, Use::kSparse};
  outage.measured = {places, Use::kSparse};
  outage.tree_sizes = {places * lane_tile_width(rules.narrow), Use::kSparse};
  if (room == Room::kLoopFreePolicies) {
    policy.distances = {rows, Use::kDense};
    policy.link_sets = {std::size_t{kMostLinkSets} * layout.arc_count(), Use::kDense};
    staged.distances = {rows, Use::kSparse};
    journal.distances = {Journal::kMostLevels * rows, Use::kSparse};
  }
  set_counter_planes(1);
}

void LaneState::set_counter_planes(unsigned planes) {
  policy.planes = planes;
  const std::size_t counter_words = std::size_t{planes} * layout.places();
  if (policy.counters.size() >= counter_words) return;
  policy.counters.resize(counter_words);
  const std::size_t sets = room == Room::kLoopFreePolicies ? 1 + kMostLinkSets : 1;
  staged.words.resize(sets * layout.arc_count() + counter_words);
}

}  // namespace dvbench::rounds
