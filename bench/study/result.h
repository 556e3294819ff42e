#pragma once

// What a study gives, whichever model made it. docs/output.md describes its JSON.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/study/analysis/splits.h"
#include "bench/study/ensemble/ensemble.h"
#include "bench/study/record.h"
#include "bench/study/routes/replay.h"
#include "bench/study/routes/views.h"
#include "bench/study/spec.h"
#include "bench/study/system/machine.h"
#include "engine/route_check.h"

namespace dvbench::study {

struct InputFile {
  std::string path;
  std::string sha256;
};

// The network before any event.
struct NetworkSummary {
  RouterId routers = 0;
  std::uint64_t links = 0;
  std::uint32_t cost_scale = 1;
  // Neither, for a network that was given in memory.
  std::optional<Recipe> recipe;
  std::optional<InputFile> file;
  bool equal_costs = false;
  std::vector<std::string> notes;
};

// One pass through the phases. Only the RIP model has more than one for a policy.
struct Trial {
  std::uint64_t seed = 0;
  // From the cold start on. In the round model, a phase that was given up has no record.
  std::vector<PhaseRecord> phases;
  std::optional<std::size_t> given_up;  // the phase that reached its limit, and was the last
  double seconds = 0;                   // real ones
};

struct PolicyRun {
  Policy policy = Policy::kNone;
  std::vector<Trial> trials;
};

struct Sweep {
  std::vector<Phase> failures;
  std::uint64_t possible_failures = 0;  // more than were swept, if those are a sample
  std::uint64_t connected_routes = 0;   // those with a path before any failure
  std::vector<Record> rows;             // by failure, then by policy
  // In the RIP model, the trials of which each row is the median. Each has only the failure's
  // phase, or none if an earlier one did not settle.
  std::vector<PolicyRun> trials;
  Splits splits;
};

struct ScalePoint {
  std::string family;
  std::uint64_t routers = 0;
  std::uint64_t links = 0;
  std::uint64_t infinity = 0;
  std::uint64_t rounds = 0;
  std::uint64_t routes = 0;
  double seconds = 0;
  std::uint64_t relaxations = 0;
  std::uint64_t peak_memory = 0;
  std::optional<std::uint64_t> sampled_destinations;
  std::vector<DigestRow> by_policy;

  double routes_per_second() const { return static_cast<double>(routes) / seconds; }
};

// The exponents b in figure = a × routers^b.
struct ScaleFit {
  std::string family;
  std::optional<double> seconds;
  std::optional<double> peak_memory;
  std::optional<double> rounds;
};

struct Scaling {
  std::vector<ScalePoint> points;
  std::vector<ScaleFit> fits;  // by family
  bool finished = false;

  // The size of the sample of destinations, if any point has one.
  std::optional<std::uint64_t> sample() const;
};

// One MPI rank's part in a job.
struct RankLoad {
  double seconds = 0;       // busy
  std::uint64_t bytes = 0;  // sent to rank 0
};

struct Timing {
  double seconds = 0;
  double processor_seconds = 0;  // of all threads
};

// The engine's account, and the process's. The RIP model has no kernel, tiles or relaxations.
struct Performance : Execution {
  std::uint64_t peak_memory = 0;
  double simulated_seconds = 0;  // over all policies and trials
  std::vector<Timing> timings;   // one for each repetition; `seconds` is their median
  unsigned ranks = 1;
  std::vector<RankLoad> rank_loads;            // only under MPI
  bool resumed = false;                        // from a checkpoint
  unsigned figures_version = kFiguresVersion;  // lower if that was an earlier release's
};

struct Result {
  // What repeats it, in two forms. Events are as they were resolved, with no file or random choice.
  Spec spec;
  std::vector<std::string> command;  // from the kind's name on
  Machine machine;

  NetworkSummary network;
  RouterNames names;
  std::vector<Phase> phases;  // the cold start first
  Splits splits;

  // The settings that applied. Of the two sets of options, the model's counts.
  Model model = Model::kRounds;
  std::vector<Policy> policies;
  Cost infinity = 0;
  RunOptions round_options;
  rip::Options rip_options;

  std::vector<PolicyRun> runs;       // by policy
  std::vector<PolicyRun> predicted;  // beside the runs of real routers, the RIP model's
  std::optional<Sweep> sweep;
  std::optional<Scaling> scaling;
  // With one, `network` and the options are those of its first run, and `phases` is empty.
  std::optional<Ensemble> ensemble;
  Performance performance;

  // Those of the spec's extras that were wanted.
  std::optional<Verification> verification;
  RouteViews views;
  std::optional<TableRows> tables;  // nothing if no policy converged
  std::optional<Replay> replay;

  bool is_live() const { return spec.kind == Kind::kLive; }
  // How many destinations were simulated, if not all.
  std::optional<std::uint64_t> sample() const;
  const FigureSet& figures() const;
  // The wall time of each repetition.
  std::vector<double> repeated_seconds() const;
};

}  // namespace dvbench::study
