#pragma once

#include <vector>

#include "bench/report/html/recording.h"
#include "bench/report/json.h"

namespace dvbench::report {

// Runs each policy of a result again, with the result's settings. Throws Error if that changes
// another number of routes than the result has.
std::vector<Recording> record_policies(const Json& result, const Scenario& scenario,
                                       Control* control);

}  // namespace dvbench::report
