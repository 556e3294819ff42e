#pragma once

// An ensemble's runs, pooled over their seeds. A seed is one observation: where it has several
// rows, as trials or a sweep's failures, their mean stands for it, since they share a network.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/study/analysis/inference.h"
#include "bench/study/result.h"

namespace dvbench::study {

struct PooledFigure {
  std::string_view name;
  std::size_t seeds = 0;  // that have a value of it
  double median = 0;
  MeanEstimate estimate;
  double worst = 0;  // of any one row
};

struct PooledPolicy {
  Policy policy = Policy::kNone;
  std::uint64_t unconverged = 0;  // rows, which the figures leave out
  std::vector<PooledFigure> figures;

  // Null if no seed has a value of it.
  const PooledFigure* find(std::string_view figure) const;
};

// One figure under two policies, seed by seed.
struct PairedComparison {
  std::string_view figure;
  Policy a = Policy::kNone;
  Policy b = Policy::kNone;
  std::size_t pairs = 0;
  std::size_t a_lower = 0;
  std::size_t b_lower = 0;
  MeanEstimate difference;  // a less b
  double p = 1;
  double p_adjusted = 1;  // for all the group's comparisons of this figure
  // Only where the test supports it, and the mean difference points the same way.
  std::optional<Policy> lower;
};

// One phase of the runs of one family and size: those in which it split the network, or the others.
struct RunGroup {
  std::string family;
  RouterId routers = 0;
  std::size_t phase = 0;
  bool split = false;

  std::size_t seeds = 0;
  std::size_t episodes = 0;  // more than the seeds only in a sweep
  Cost least_infinity = 0;
  Cost most_infinity = 0;

  std::vector<PooledPolicy> policies;
  // A policy with an unconverged row is in none, since its worst seeds are missing.
  std::vector<PairedComparison> comparisons;
};

// The exponents b in mean = a × routers^b, by the summary's figures.
struct GrowthFit {
  std::string family;
  std::size_t phase = 0;
  bool split = false;
  Policy policy = Policy::kNone;
  std::vector<std::optional<double>> exponents;
};

struct EnsembleSummary {
  std::vector<std::string_view> figures;  // the duration first, and traffic lost second
  std::vector<RunGroup> groups;           // by family and size, phase, and split
  std::vector<GrowthFit> growth;          // wherever there are several sizes
  std::size_t headline_phase = 0;         // the slowest of those with events, if there are any
};

// The two that tell most of a phase: its duration and what it cost, in traffic lost or, in the cold
// start, in updates.
std::vector<std::string_view> leading_figures(const Result& result, std::size_t phase);

EnsembleSummary summarise_ensemble(const Result& result);

}  // namespace dvbench::study
