#pragma once

#include <algorithm>
#include <string>
#include <string_view>

// How routers' names are compared. Text that is not UTF-8, or is far longer than any name, is left
// as it is.
namespace dvbench {

inline bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; });
}

// In Unicode's composed form (NFC), so that é is one name however it was typed.
std::string composed(std::string_view name);

// Without case, width and trailing punctuation: what names that are easily confused have in common.
std::string folded(std::string_view name);

}  // namespace dvbench
