#pragma once

#include <vector>

#include "bench/report/html/recording.h"
#include "bench/report/json.h"

namespace dvbench::report {

// The "destinations" of replay.h, from a recording of each policy: as many as fit the page, and at
// least the worst.
Json destinations_json(const std::vector<Recording>& recordings);

}  // namespace dvbench::report
