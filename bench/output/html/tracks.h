#pragma once

#include "bench/output/study_types.h"

namespace dvbench::output {

// The "destinations" of replay.h: as many as fit the page, and at least the worst.
Json destinations_json(const study::Replay& replay);

}  // namespace dvbench::output
