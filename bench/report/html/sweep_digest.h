#pragma once

#include "bench/report/json.h"

namespace dvbench::report {

// What a page keeps of a sweep's rows, which may be millions:
//   "rounds": for each policy, [rounds, failures] pairs over those that converged;
//   "worst": for each of the slowest failures, worst first, its row under each policy.
Json sweep_digest(const Json& result);

}  // namespace dvbench::report
