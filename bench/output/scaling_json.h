#pragma once

#include "bench/output/study_types.h"

namespace dvbench::output {

// The points and fits of `scale`.
void add_scaling(Json& json, const study::Scaling& scaling);

}  // namespace dvbench::output
