#pragma once

#include "bench/output/study_types.h"

namespace dvbench::output {

// What a page keeps of a sweep's rows, which may be millions:
//   "figure": the one by which failures are ranked;
//   "counts": for the duration and for traffic lost, by name, then by policy, [value, failures]
//             pairs, with each value rounded down to three digits;
//   "worst", "cuts": the two lists of study::Ranking, each failure as {"alike", "rows": by policy}.
// `summary` is the result's summary_json.
Json sweep_digest(const Result& result, const Json& summary);
Json saved_sweep_digest(const Json& result);

}  // namespace dvbench::output
