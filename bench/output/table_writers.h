#pragma once

#include <ostream>
#include <string>

#include "bench/output/study_types.h"

namespace dvbench::output {

// Rows of router, destination, cost and next hop, and then their labels if there are any.
void write_tables_csv(std::ostream& out, const study::TableRows& tables, const RouterNames& names);

// An int32 array of costs and of next hops, by router and destination, with -1 for none. For a
// sample of destinations, a third matrix holds each column's destination.
void write_tables_npy(std::ostream& out, const study::TableRows& tables, const RouterNames& names);

// One of those, by the extension of a path. Throws Error if it is of neither.
using TableWriter = void(std::ostream&, const study::TableRows&, const RouterNames&);
TableWriter* table_writer_for(const std::string& path);

// Each destination's own figures.
void write_destinations_csv(std::ostream& out, const Result& result);

}  // namespace dvbench::output
