#pragma once

#include <string>
#include <string_view>

namespace dvbench::study {

// In hexadecimal.
std::string sha256_of(std::string_view bytes);

}  // namespace dvbench::study
