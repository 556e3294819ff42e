#pragma once

// The regression gate: what moved between a baseline and its repetition, and whether that fails.

#include <string>
#include <vector>

#include "bench/study/json.h"

namespace dvbench::study {

struct Finding {
  std::string what;
  std::string before;
  std::string now;
  std::string verdict;
  bool failed = false;
};

struct Check {
  std::string baseline;  // its path
  std::vector<std::string> command;
  std::size_t figures = 0;  // how many were compared
  std::vector<Finding> findings;

  bool failed() const;
};

// Every protocol figure in the baseline must be the same now. The work done may grow by the share
// `tolerance`, and is compared only for the same kernel and tile width.
void compare_results(const Json& baseline, const Json& now, double tolerance, Check& check);

// Fails only on a slowdown that is both over 10% at the median and significant.
Finding compare_timings(const std::vector<double>& other, const std::vector<double>& ours);

}  // namespace dvbench::study
