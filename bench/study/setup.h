#pragma once

// The first half of every study: a Spec with its network loaded and its defaults filled in.

#include "bench/study/context.h"
#include "bench/study/network.h"
#include "bench/study/result.h"
#include "bench/study/spec.h"
#include "bench/study/system/output_file.h"

namespace dvbench::study {

struct Setup {
  Topology topology;  // its network has moved into the scenario
  Scenario scenario;
  std::vector<Phase> listed_failures;  // for a sweep
  Result result;                       // all that is known before simulating
  EventPlan written_events;            // the spec's, with its files read and "random" unresolved
};

// Whether its default is the group `all`, and not one policy.
constexpr bool compares_policies(Kind kind) {
  return kind == Kind::kCompare || kind == Kind::kSweep;
}

// The spec's timers, links and trials, over the defaults of its kind.
rip::Options rip_options_of(const Spec& spec);

// The files that a study reads and writes, to which a front end adds its own. Throws Error.
FileRoles files_of(const Spec& spec);

// A result with only its spec, command and machine.
Result begin_result(const Spec& spec, const Context& context);

// Takes a spec that has passed check(). Throws Error.
Setup prepare(const Spec& spec, LoadedNetwork network, const Context& context = {});

}  // namespace dvbench::study
