// Saves routers before they change, so that a sweep or a comparison can return to the same tables
// in time that depends only on what it touched.
#if defined(DVBENCH_JOURNAL_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_JOURNAL_INL_H
#undef DVBENCH_JOURNAL_INL_H
#else
#define DVBENCH_JOURNAL_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/lanes/lane_state.h"
#include "engine/rounds/kernels/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

template <typename Costs>
HWY_INLINE void save_router(LaneState& state, Place place) {
  Journal& journal = state.journal;
  if (journal.saved_at[place] == journal.level) return;
  const std::size_t row = journal.entries.size();
  const unsigned planes = state.policy.shape.counter ? state.policy.planes : 0;
  journal.entries.push_back({place, journal.saved_at[place], static_cast<std::uint8_t>(planes)});
  journal.saved_at[place] = journal.level;
  Costs::load(state.tables.costs.data(), place).store(journal.costs.data(), row);
  if (state.policy.shape.distance) {
    Costs::load(state.policy.distances.data(), place).store(journal.distances.data(), row);
  }
  for (const ArcId arc : state.layout.arcs(place)) journal.words.push_back(state.tables.via[arc]);
  for (unsigned plane = 0; plane < planes; ++plane) {
    journal.words.push_back(state.counter_plane(place, plane));
  }
}

// The policy must be the one under which the entries were made.
template <typename Costs>
void restore_routers(LaneState& state, std::size_t first_entry) {
  Journal& journal = state.journal;
  const StateShape shape = state.policy.shape;
  const unsigned planes = shape.counter ? state.policy.planes : 0;
  const Costs infinity = Costs::all(state.rules.infinity);
  std::size_t words = journal.words.size();
  for (std::size_t row = journal.entries.size(); row-- > first_entry;) {
    const auto [place, level_before, saved_planes] = journal.entries[row];
    const ArcRange arcs = state.layout.arcs(place);
    journal.saved_at[place] = level_before;
    const Costs costs = Costs::load(journal.costs.data(), row);
    costs.store(state.tables.costs.data(), place);
    state.delivery.delivered[place] = costs.differ(infinity);
    if (shape.distance) {
      Costs::load(journal.distances.data(), row).store(state.policy.distances.data(), place);
    }
    words -= arcs.size() + saved_planes;
    const LaneSet* word = journal.words.data() + words;
    for (const ArcId arc : arcs) state.tables.via[arc] = *word++;
    for (unsigned plane = 0; plane < planes; ++plane) {
      state.counter_plane(place, plane) = plane < saved_planes ? word[plane] : 0;
    }
  }
  journal.entries.resize(first_entry);
  journal.words.resize(words);
}

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
