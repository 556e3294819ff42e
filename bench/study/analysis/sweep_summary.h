#pragma once

#include <cstdint>
#include <vector>

#include "bench/study/result.h"

namespace dvbench::study {

// One policy over all the failures of a sweep. One that did not converge ranks as one round past
// the limit, and counts as neither looping nor counting, so the figures are then lower bounds.
struct PolicySummary {
  Policy policy = Policy::kNone;
  std::uint64_t failures = 0;
  std::uint64_t unconverged = 0;
  std::uint64_t looping = 0;
  std::uint64_t counting = 0;
  std::uint64_t median_rounds = 0;  // by nearest rank, as is the 95th percentile
  std::uint64_t p95_rounds = 0;
  std::uint64_t worst_rounds = 0;
};

std::vector<PolicySummary> summarise(const Result& result);

// The first row of each of the failures that took longest under any policy, worst first.
std::vector<std::size_t> worst_failures(const Sweep& sweep, std::size_t policies,
                                        std::size_t count);

}  // namespace dvbench::study
