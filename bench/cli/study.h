#pragma once

#include <cstdint>
#include <vector>

#include "bench/cli/command.h"
#include "bench/cli/model_options.h"
#include "bench/cli/network_options.h"
#include "bench/report/result.h"

namespace dvbench::cli {

// A network with its events and all that was decided about it, ready for either model.
struct Study {
  Topology topology;  // its network has moved into the scenario, and its names into the result
  Scenario scenario;
  std::vector<Policy> policies;
  std::uint64_t memory = 0;  // the bytes that the simulation may take
  report::Result result;     // all but its body, timings and peak memory
};

// The options that every simulating command shares.
struct StudyOptions {
  NetworkOptions network;
  ProtocolOptions protocol;
  ResourceOptions resources;

  LoadedNetwork load(const Invocation& invocation) const;
  // `all_policies` says what applies if --policy was not given.
  Study prepare(const Invocation& invocation, LoadedNetwork loaded, std::vector<Phase> phases,
                bool all_policies) const;
  RunOptions run_options(const RoundOptions& rounds, const Study& study) const;
};

}  // namespace dvbench::cli
