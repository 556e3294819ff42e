#pragma once

#include <cstddef>
#include <string>

#include "bench/study/result.h"

namespace dvbench::study {

// Of a run, a comparison or a sweep. A phase that was given up has a row without figures.
RunDigest digest_of(const Result& run, std::size_t number, std::string family);

}  // namespace dvbench::study
