#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace dvbench {

// A user's text in double quotes, fit for a message: shortened, with control characters escaped.
std::string cite(std::string_view text);

// "1 link", "2 links".
std::string count_of(std::uint64_t count, std::string_view noun);

}  // namespace dvbench
