#pragma once

// A result that was saved as JSON, in other formats. It must have the shape that
// check_result_shape asks for. Its page is written by html/html_writer.h.

#include <ostream>

#include "bench/output/study_types.h"

namespace dvbench::output {

// The rows and columns of write_csv. A field that the JSON does not hold is empty.
void write_saved_csv(std::ostream& out, const Json& result);
// What was simulated, its main figures, and the sentences that the result holds.
void write_saved_text(std::ostream& out, const Json& result);

}  // namespace dvbench::output
