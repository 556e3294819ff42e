#pragma once

// What every writer reads.

#include "bench/study/json.h"
#include "bench/study/result.h"

namespace dvbench::output {

using study::Json;
using study::json_text;
using study::Record;
using study::Result;

}  // namespace dvbench::output
