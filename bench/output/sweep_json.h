#pragma once

#include <cstddef>
#include <string>

#include "bench/output/study_types.h"

namespace dvbench::output {

void add_sweep_summary(Json& json, const Result& result);
// One of "failures", straight to text, which is many times quicker than by way of Json.
std::string failure_json_text(const Result& result, std::size_t row);

}  // namespace dvbench::output
