#pragma once

// A run repeated step by step, as the JSON that page/replay/playback.js reads:
//
//   "routers": [{"name", "label"?, "x"?, "y"?}],  "links": [[a, b]],
//   "policies": [{"withholds", "poisons", "loop_free"}],
//   "phases": [{"title", "down": [router], "links": [[link, state, cost ab, cost ba]]}],
//   "destinations": [{"router", "tracks": [by policy: [by phase: track]],
//                     "grounds"?: [by policy: [by phase: {"changes", "until"?}]]}], the worst
//                     first.
//
// A phase lists the links that differ from the phase before. A track is {"changes": [time, router,
// cost, next hop or -1, time, ...]}, with "skips_from" if its middle was too long to keep, or null
// if it is the same as under the first policy. A change of grounds is [round, router, the members
// of study::Grounds that are set]. Where there is no replay, it is {"omitted": why}.

#include "bench/output/study_types.h"

namespace dvbench::output {

Json replay_json(const study::Replay& replay);

}  // namespace dvbench::output
