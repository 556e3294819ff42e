#pragma once

// The report: one page that holds a result's JSON and the scripts that draw it. It is made from
// nothing but that JSON and its replay, so a saved result gives the same page as a fresh one.

#include <ostream>

#include "bench/report/json.h"

namespace dvbench::report {

// `result` has the shape that check_result_shape asks for. `replay` is from replay.h, or null.
void write_html(std::ostream& out, Json result, Json replay = {});

}  // namespace dvbench::report
