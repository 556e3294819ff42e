#pragma once

#include <string>
#include <string_view>

namespace dvbench::cli {

// In hexadecimal.
std::string sha256_of(std::string_view bytes);

}  // namespace dvbench::cli
