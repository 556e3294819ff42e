#pragma once

#include <cstdint>
#include <string>

namespace dvbench {

// "1.50", "37.4", "512".
std::string three_digits(double number);

// "512 B", "37.4 MB", "2.10 GB": powers of 1,000, to three digits.
std::string bytes_text(std::uint64_t bytes);

}  // namespace dvbench
