#pragma once

// The life of a router process: a Node on a socket and the real clock.

#include <cstdint>

#include "bench/live/io.h"
#include "bench/live/node.h"
#include "engine/control.h"

namespace dvbench::live {

// Runs for its lifetime, which may be kNever, or until it is stopped,
// and returns what it counted. The events' times count from its start.
Counters serve(BoundSocket socket, const RouterConfig& config, const rip::Protocol& protocol,
               std::uint64_t seed, Time lifetime, const NodeEvents& events, const Control& control);

// Takes its configuration and orders from the `dvbench live` that started it, and ends with it.
// Throws Error if it was started by anything else.
void serve_supervised(const Control& control);

}  // namespace dvbench::live
