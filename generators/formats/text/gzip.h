#pragma once

#include <string>
#include <string_view>

#include "generators/formats/read_limits.h"

namespace dvbench::formats {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

// All members of a gzip file, unpacked. Throws Error if it is damaged or unpacks past a limit.
std::string gunzip(std::string_view bytes, const ReadLimits& limits);

}  // namespace dvbench::formats
