#pragma once

// The parts of each format that belong to live routers.

#include <ostream>

#include "bench/report/json.h"
#include "bench/report/page.h"
#include "bench/report/result.h"

namespace dvbench::report {

void write_body(Page& page, const Result& result, const LiveRuns& runs);
void write_members(std::ostream& out, Json json, const Result& result, const LiveRuns& runs);
void write_rows(std::ostream& out, const Result& result, const LiveRuns& runs);

void write_journey(Page& page, const Journey& journey);
Json journey_json(const Journey& journey);

}  // namespace dvbench::report
