#pragma once

// The parts of each format that belong to the RIP model.

#include <ostream>

#include "bench/report/json.h"
#include "bench/report/page.h"
#include "bench/report/result.h"
#include "bench/report/rip_summary.h"

namespace dvbench::report {

void write_body(Page& page, const Result& result, const RipRuns& runs);
void write_members(std::ostream& out, Json json, const Result& result, const RipRuns& runs);
void write_rows(std::ostream& out, const Result& result, const RipRuns& runs);

void write_rip_settings(Page& page, const RipRuns& runs);
Json rip_settings_json(const RipRuns& runs);
Json spread_json(const Spread& spread);

}  // namespace dvbench::report
