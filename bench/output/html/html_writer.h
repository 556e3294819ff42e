#pragma once

// The report: one page that holds a result's JSON and the scripts that draw it. It is made from
// nothing but that JSON and its replay, so a saved result gives the same page as a fresh one.

#include <optional>
#include <ostream>

#include "bench/output/study_types.h"

namespace dvbench::output {

// The page of a saved result, which has the shape that check_result_shape asks for.
void write_saved_html(std::ostream& out, Json result, const std::optional<study::Replay>& replay);

}  // namespace dvbench::output
