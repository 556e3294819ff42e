#pragma once

#include <vector>

#include "bench/output/study_types.h"

namespace dvbench::output {

// The "destinations" of replay.h, from a recording of each policy: as many as fit the page, and at
// least the worst.
Json destinations_json(const std::vector<study::Recording>& recordings);

}  // namespace dvbench::output
