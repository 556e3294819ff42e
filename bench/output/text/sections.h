#pragma once

// The parts of a text summary. text_writer.cpp puts them in order.

#include <ostream>

#include "bench/output/study_types.h"
#include "bench/output/text/layout.h"
#include "bench/study/analysis/verdict.h"

namespace dvbench::output {

void write_phases(TextLayout& layout, const Result& result, const study::Verdict& verdict);
void write_sweep(TextLayout& layout, const Result& result);
void write_scaling(std::ostream& out, TextLayout& layout, const study::Scaling& scaling);
void write_routes(TextLayout& layout, const study::RouteViews& views, const RouterNames& names);

void write_live(TextLayout& layout, const Result& result, const study::Verdict& verdict);
void write_journey(TextLayout& layout, const study::Journey& journey);

}  // namespace dvbench::output
