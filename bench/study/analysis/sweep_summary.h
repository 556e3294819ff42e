#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/study/result.h"

namespace dvbench::study {

// One figure over the failures of a sweep. The median and the 95th percentile are by nearest rank.
struct FigureSummary {
  Value median;
  Value p95;
  Value worst;
  Value total;
};

// One policy over all the failures of a sweep. One that did not converge ranks as just past the
// limit in duration, and may lack its other figures, so the summary is then a lower bound.
struct PolicySummary {
  Policy policy = Policy::kNone;
  std::uint64_t failures = 0;
  std::uint64_t unconverged = 0;
  std::uint64_t looping = 0;
  std::uint64_t counting = 0;
  FigureSummary duration;
  FigureSummary loss;
};

std::vector<PolicySummary> summarise(const Result& result);

// The limit on a phase's duration, in rounds or seconds.
double duration_limit(const Result& result);

// A failure, and the later ones that have the same figure under every policy and split alike.
struct RankedFailure {
  std::size_t failure = 0;
  std::uint64_t alike = 0;
};

// Worst first, by the figure's highest value under any policy, but with those that did not converge
// before all others.
struct Ranking {
  std::string figure;
  std::vector<RankedFailure> worst;  // of the failures that leave the network in one piece
  std::vector<RankedFailure> cuts;   // of those that split it, by the routers cut off first
};

// Each list has at most `count`.
Ranking rank_failures(const Sweep& sweep, std::size_t policies, std::string_view figure,
                      std::size_t count);
// By the spec's figure, or else by traffic lost; by duration if that was not recorded.
Ranking rank_failures(const Result& result, std::size_t count);

}  // namespace dvbench::study
