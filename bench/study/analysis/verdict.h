#pragma once

// What a result comes to, as data. bench/output puts it into words.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "bench/study/analysis/statistics.h"
#include "bench/study/result.h"

namespace dvbench::study {

// One phase of one policy, over the trials that have a record of it.
class PhaseTrials {
 public:
  PhaseTrials(const PolicyRun& run, std::size_t phase);

  const std::vector<const PhaseRecord*>& records() const { return records_; }
  std::size_t ending_in(Ending ending) const;
  // How many have this figure above 0.
  std::size_t with(std::string_view figure) const;
  // Over those in which the figure has a value.
  std::optional<Spread> spread(std::string_view figure) const;
  // In the figure's own type; a count is rounded. With one trial, it is that trial's value.
  Value median(std::string_view figure) const;

 private:
  std::vector<const PhaseRecord*> records_;
};

struct Counting {
  std::size_t trials = 0;
  std::vector<RouterId> toward;    // the first few
  std::uint64_t destinations = 0;  // at least this many, over all trials
};

// How one policy fared in one phase.
struct PolicyVerdict {
  Policy policy = Policy::kNone;
  std::size_t trials = 0;
  // The trials in which the phase has figures, and in which each thing happened.
  std::size_t measured = 0;
  std::size_t settled = 0;
  std::size_t given_up = 0;
  std::size_t overtaken = 0;  // by the next phase's stated time
  std::size_t changed = 0;
  std::size_t changed_after_settling = 0;
  std::size_t looped = 0;

  std::optional<double> duration;  // the median of the settled trials
  Value loss;                      // the median of traffic lost
  std::uint64_t cut_off = 0;       // the median of routes cut off

  // Destinations toward which some router's cost rose three or more times.
  Counting to_infinity;  // they are out of reach; never under a loop-free policy
  Counting climbs;       // the others
  // Too many counted for all to be named, so one of the unnamed `climbs` may be out of reach.
  bool climbs_may_hide_lost = false;
};

struct PhaseVerdict {
  std::size_t number = 0;
  std::optional<Split> split;
  std::vector<PolicyVerdict> policies;
};

struct GivenUp {
  Policy policy;
  std::size_t phase;
};

struct LateStart {
  std::size_t phase;
  double seconds;
};

struct Verdict {
  std::vector<PhaseVerdict> phases;  // those that any policy began
  // By policy, if there are several phases of events: the total of those, as each trial's one
  // phase. A trial that was given up has none.
  std::vector<PolicyRun> totals;

  // Why it fails, if it does.
  bool wrong_routes = false;      // verification found a fault
  std::vector<GivenUp> given_up;  // the first phase of each policy that reached its limit
  std::uint64_t unconverged_rows = 0;
  bool given_up_under_mask = false;  // after events, so that counting to infinity may be why

  // What a reader should know before trusting or comparing the figures.
  std::uint64_t beyond_infinity = 0;  // the most routes that infinity cost in any phase
  bool counted_to_infinity = false;   // so that the duration mostly measures infinity
  bool messages_uncounted = false;
  bool phases_not_run = false;
  std::optional<LateStart> late_start;  // a phase that began after its stated time

  bool passed() const { return !wrong_routes && given_up.empty() && unconverged_rows == 0; }
};

Verdict judge(const Result& result);

}  // namespace dvbench::study
