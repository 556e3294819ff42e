#pragma once

// Numbers as people read them. None depends on the locale.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace dvbench::report {

std::string grouped(std::uint64_t number);                         // "5,890,600"
std::string counted(std::uint64_t number, std::string_view noun);  // "1 round", "1,998 rounds"
std::string magnitude(double number);                              // "8.31 billion"
std::string duration_text(double seconds);                         // "12.4 ms", "3 min 20 s"
std::string percent(double share);                                 // "12.5%", "<0.1%"
std::string listed(const std::vector<std::string>& items);         // "a, b and c"
std::string joined(const std::vector<std::string>& items, std::string_view separator);

}  // namespace dvbench::report
