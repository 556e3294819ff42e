#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace dvbench {

// A user's text in double quotes, fit for a message: shortened, with control characters escaped.
std::string cite(std::string_view text);

std::string grouped(std::uint64_t number);                         // "5,890,600"
std::string counted(std::uint64_t number, std::string_view noun);  // "1 round", "1,998 rounds"
std::string listed(const std::vector<std::string>& items);         // "a, b and c"
std::string joined(const std::vector<std::string>& items, std::string_view separator);

}  // namespace dvbench
