#pragma once

#include <cstddef>

#include "bench/output/study_types.h"

namespace dvbench::output {

// What write_json writes.
Json result_json(const Result& result);
// The same in parts, since a sweep's rows may be millions: all but "failures" or an
// ensemble's "rows", and one of the failures.
Json summary_json(const Result& result);
Json failure_json(const Result& result, std::size_t row);

Json journey_json(const study::Journey& journey);

}  // namespace dvbench::output
