#pragma once

#include <ostream>

#include "bench/report/page.h"
#include "bench/report/result.h"

namespace dvbench::report {

void write_text(Page& page, const Result& result);
void write_json(std::ostream& out, const Result& result);
void write_csv(std::ostream& out, const Result& result);
// The timings, as Google Benchmark writes them.
void write_benchmark_json(std::ostream& out, const Result& result);

// Each destination's own figures.
void write_destinations_csv(std::ostream& out, const Result& result, const RoundRuns& runs);

}  // namespace dvbench::report
