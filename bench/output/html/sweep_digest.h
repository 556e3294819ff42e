#pragma once

#include "bench/output/study_types.h"

namespace dvbench::output {

// What a page keeps of a sweep's rows, which may be millions:
//   "rounds": for each policy, [rounds, failures] pairs over those that converged;
//   "worst": for each of the slowest failures, worst first, its row under each policy.
Json sweep_digest(const Result& result);
Json saved_sweep_digest(const Json& result);

}  // namespace dvbench::output
