// Takes the lowest of a router's offers and breaks ties, for a row of destinations at once.
#if defined(DVBENCH_SELECTION_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DVBENCH_SELECTION_INL_H
#undef DVBENCH_SELECTION_INL_H
#else
#define DVBENCH_SELECTION_INL_H
#endif

#include <hwy/highway.h>

#include "engine/rounds/kernels/row-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dvbench::rounds::HWY_NAMESPACE {

// `Degree` is 0, or the number of links, for which the compiler then unrolls the loops.
template <typename Costs, std::size_t Degree>
class Selection {
 public:
  // Only an offer below `limit` is taken. `via` is the router's present next hops, and `scratch`
  // has room for a word a link.
  HWY_INLINE Selection(const Costs& limit, bool keep_ties, const LaneSet* via, LaneSet* scratch)
      : lowest_(limit),
        present_offer_(limit),
        keep_ties_(keep_ties),
        via_(via),
        scratch_(scratch) {}

  // Links must come in order, which is that of their neighbours' numbers.
  HWY_INLINE void consider(std::size_t link, const Costs& offer) {
    if (keep_ties_) present_offer_ = present_offer_.with(via_[link], offer);
    const Costs lowest = lowest_.min(offer);
    not_lower(link) = lowest.equal(lowest_);
    lowest_ = lowest;
  }

  HWY_INLINE const Costs& lowest() const { return lowest_; }

  // Writes the new next hops: the lowest offer's in `take`, the present one in `keep`, and none in
  // any other lane. `new_via` may be the same as `via`. Returns the lanes that moved.
  HWY_INLINE LaneSet next_hops(std::size_t links, const Costs& infinity, LaneSet take, LaneSet keep,
                               LaneSet* new_via) {
    if (keep_ties_) keep |= take & present_offer_.equal(lowest_) & lowest_.differ(infinity);
    // The last neighbour to lower a lane is the first with the lowest offer.
    LaneSet moved = 0;
    LaneSet open = take & ~keep;
    for (std::size_t link = links; link-- > 0;) {
      const LaneSet before = via_[link];
      const LaneSet after = (open & ~not_lower(link)) | (before & keep);
      open &= not_lower(link);
      moved |= before ^ after;
      new_via[link] = after;
    }
    return moved;
  }

 private:
  HWY_INLINE LaneSet& not_lower(std::size_t link) {
    return Degree != 0 ? in_registers_[link] : scratch_[link];
  }

  Costs lowest_;
  Costs present_offer_;
  bool keep_ties_;
  const LaneSet* via_;
  LaneSet* scratch_;
  LaneSet in_registers_[Degree + 1]{};
};

}  // namespace dvbench::rounds::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
