#pragma once

#include <string>
#include <string_view>

#include "bench/live/config.h"

namespace dvbench::live {

// Reads lines of `ADDRESS yes|no`. Each `yes` is a neighbour at cost 1 that listens on the same
// port as this router. `source` names the file in messages. Throws Error.
RouterConfig read_neighbours(std::string bytes, std::string_view source, Endpoint self);

}  // namespace dvbench::live
