#pragma once

#include <optional>

#include "bench/live/config.h"
#include "bench/live/wire/probe.h"
#include "bench/study/live_result.h"
#include "engine/control.h"
#include "engine/rip/protocol.h"

namespace dvbench::live {

// Gives the probe an id, hands it to the router at `first`, which must be on this machine, and
// returns the last that was heard of it. Its stage is kForwarded if it then vanished for
// `patience`. Returns nothing if even the first router was silent. Throws Error.
std::optional<Probe> send_probe(Endpoint first, Probe probe, rip::Time patience,
                                const Control* control);

// What became of a probe, by the routers' names.
study::Journey journey_of(const Probe& last_heard, const Directory& directory);

}  // namespace dvbench::live
