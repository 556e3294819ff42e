#pragma once

// An ensemble is a study of many runs: one for each family, size and seed. docs/seeds.md describes
// it, and analysis/ensemble_summary.h pools its runs.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "bench/study/record.h"
#include "engine/event.h"
#include "engine/policy.h"
#include "engine/route_check.h"

namespace dvbench::study {

// What every policy of a run went through: a phase, or one failure of a sweep.
struct Episode {
  std::size_t phase = 0;  // a sweep's failures share the number after its last phase
  Phase events;
  // As in Split; both are 0 unless it split the network.
  RouterId parts = 0;
  RouterId cut_off_routers = 0;

  bool split() const { return parts != 0; }
};

struct DigestRow : Record {
  std::size_t episode = 0;
  Policy policy = Policy::kNone;
  std::size_t trial = 0;
  double seconds = 0;  // real ones, of the whole trial

  bool converged() const { return ending != Ending::kUnsettled; }
};

// What a study of many runs keeps of each.
struct RunDigest {
  std::size_t number = 0;  // by family, then size, then seed
  std::string family;      // of a file, its path
  RouterId routers = 0;
  std::uint64_t links = 0;
  std::uint64_t seed = 0;
  Cost infinity = 0;
  std::optional<std::uint64_t> sampled_destinations;

  std::vector<Episode> episodes;
  std::vector<DigestRow> rows;  // in the order of the run's own CSV

  std::optional<Verification> verification;
  double seconds = 0;
  std::uint64_t relaxations = 0;
  std::uint64_t peak_memory = 0;  // only of a run that had the process to itself
};

struct Ensemble {
  std::vector<std::uint64_t> seeds;
  std::vector<std::string> phase_titles;  // as they were written, so with "random" unresolved
  std::size_t planned_runs = 0;
  std::vector<RunDigest> runs;  // those that finished, by number

  bool finished() const { return runs.size() == planned_runs; }
  // The size of the sample of destinations, if any run has one.
  std::optional<std::uint64_t> sample() const;
  std::uint64_t rows() const;
  std::uint64_t unconverged_rows() const;
};

// "random, 100 routers, seed 7".
std::string run_name(const std::string& family, RouterId routers, std::uint64_t seed);

}  // namespace dvbench::study
