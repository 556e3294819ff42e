#pragma once

// A spec's events, from text to phases.

#include <string_view>
#include <vector>

#include "bench/study/context.h"
#include "bench/study/spec.h"

namespace dvbench::study {

struct ResolvedEvents {
  std::vector<Phase> phases;    // after the cold start: the topology's own, and then the spec's
  std::vector<Phase> failures;  // that the spec lists for a sweep
  EventPlan plan;               // the spec's, with no file and no random choice left in it
  EventPlan written;            // the spec's, with no file left in it
};

// Gives a note on each cost that may not do what was meant. Throws Error with the place.
ResolvedEvents resolve_events(const Spec& spec, const Topology& topology, const Context& context);

}  // namespace dvbench::study
