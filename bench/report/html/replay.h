#pragma once

// A run repeated step by step, as the JSON that page/playback.js reads:
//
//   "routers": [{"name", "label"?, "x"?, "y"?}],  "links": [[a, b]],
//   "phases": [{"title", "down": [router], "links": [[link, state, cost ab, cost ba]]}],
//   "destinations": [{"router", "tracks": [by policy: [by phase: track]]}], the worst first.
//
// A phase lists the links that differ from the phase before. A track is {"changes": [time, router,
// cost, next hop or -1, time, ...]}, with "skips_from" if its middle was too long to keep, or null
// if it is the same as under the first policy. Where there is no replay, it is {"omitted": why}.

#include <optional>
#include <string>
#include <vector>

#include "bench/report/json.h"
#include "engine/control.h"
#include "engine/scenario.h"
#include "generators/topology.h"

namespace dvbench::report {

struct ReplaySubject {
  const Scenario& scenario;
  const RouterNames& names;
  const std::vector<std::optional<Position>>& positions;
};

Json omitted_replay(const std::string& why);

// Throws Error, with the reason, if the result's network is too large to draw.
void check_drawable(const Json& result);

// `result` is of a run or a comparison on this subject, and gives the settings.
Json make_replay(const Json& result, const ReplaySubject& subject, Control* control);

}  // namespace dvbench::report
