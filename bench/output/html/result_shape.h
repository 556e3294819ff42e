#pragma once

#include <string_view>

#include "bench/output/study_types.h"

namespace dvbench::output {

// Throws Error unless a saved result is of a run, a sweep, a scaling or many seeds, and has what
// its page is drawn from. `source` names it in messages.
void check_result_shape(const Json& result, std::string_view source);

}  // namespace dvbench::output
