#pragma once

// The one record of a simulation, which every writer reads. docs/output.md describes its JSON.

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "bench/report/live_result.h"
#include "bench/report/rip_result.h"
#include "bench/report/route_views.h"
#include "engine/rounds/results.h"
#include "engine/route_check.h"
#include "generators/families.h"
#include "generators/router_names.h"

namespace dvbench::report {

struct Machine {
  std::string processor;
  unsigned cores = 0;
  std::string system;
};

struct InputFile {
  std::string path;
  std::string sha256;
};

// The network before any event.
struct NetworkSummary {
  RouterId routers = 0;
  std::uint64_t links = 0;
  std::uint32_t cost_scale = 1;
  std::variant<Recipe, InputFile> source;
  std::optional<CostRange> costs;  // if they were replaced
  std::vector<std::string> notes;
};

// One MPI rank's part in a job.
struct RankLoad {
  double seconds = 0;       // busy
  std::uint64_t bytes = 0;  // sent to rank 0
};

// What a run and a sweep of the round model share.
struct RoundSettings {
  RunOptions options;
  unsigned ranks = 1;
  std::vector<RankLoad> rank_loads;  // only under MPI
  bool resumed = false;
  std::optional<Verification> verification;

  bool is_sample() const { return !options.destinations.empty(); }
};

struct RoundRuns : RoundSettings {
  RunResult result;
};

struct Sweep : RoundSettings {
  SweepResult result;
  std::uint64_t possible_failures = 0;  // more than were swept, if those are a sample
};

struct Timing {
  double seconds = 0;
  double processor_seconds = 0;  // of all threads
};

struct Result {
  std::vector<std::string> command;  // the arguments that repeat it, from the command's name on
  Machine machine;
  std::uint64_t peak_memory = 0;
  std::vector<Timing> timings;  // one for each repetition
  std::uint64_t seed = 1;
  NetworkSummary network;
  RouterNames names;
  std::vector<Phase> phases;  // the cold start first
  std::variant<RoundRuns, Sweep, RipRuns, LiveRuns> body;

  RouteViews views;

  std::vector<double> repeated_seconds() const {
    std::vector<double> seconds;
    seconds.reserve(timings.size());
    for (const Timing& timing : timings) seconds.push_back(timing.seconds);
    return seconds;
  }
};

}  // namespace dvbench::report
