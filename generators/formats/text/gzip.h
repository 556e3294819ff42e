#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace dvbench::formats {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

// All members of a gzip file, unpacked. Throws Error if it is damaged or unpacks past `limit`.
std::string gunzip(std::string_view bytes, std::uint64_t limit);

}  // namespace dvbench::formats
