#pragma once

#include <memory>
#include <optional>
#include <ostream>

#include "bench/output/formats.h"
#include "bench/output/text/layout.h"
#include "bench/study/routes/trace.h"

namespace dvbench::output {

// Follows a trace to its end, or until `out` fails, in text, JSON or CSV.
void write_trace(std::ostream& out, study::Trace& trace, const Format& format, const Style& style);

// The ways of showing one. Each takes the names and events from `result`, which must outlive it.
// Those for JSON write one member of a document that the caller has opened.

// Every router's distance table in every round.
std::unique_ptr<study::RoundTracer> table_trace(TextLayout& layout, const Result& result);
// A line a round, for a stepper with one destination.
std::unique_ptr<study::RoundTracer> line_trace(TextLayout& layout, const Result& result);
// A row for each changed route.
std::unique_ptr<study::RoundTracer> csv_trace(std::ostream& out, const Result& result);
// "rounds", with an object for each.
std::unique_ptr<study::RoundTracer> json_trace(std::ostream& out, const Result& result);

// A line a change and, for a small network, the tables after each phase.
std::unique_ptr<study::RipTracer> rip_text_trace(TextLayout& layout, const Result& result,
                                                 std::optional<RouterId> destination);
std::unique_ptr<study::RipTracer> rip_csv_trace(std::ostream& out, const Result& result);
// "changes", with an object for each.
std::unique_ptr<study::RipTracer> rip_json_trace(std::ostream& out, const Result& result);

}  // namespace dvbench::output
