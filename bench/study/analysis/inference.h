#pragma once

// What a sample of seeds says of all seeds.

#include <optional>
#include <vector>

namespace dvbench::study {

// The chance of a false claim that is accepted, and so one less the confidence of an interval.
inline constexpr double kSignificanceLevel = 0.05;

struct MeanEstimate {
  double mean = 0;
  // Half the width of its 95% interval, by Student's t. One value has none.
  std::optional<double> margin;
};

// Needs at least one value.
MeanEstimate estimate_mean(const std::vector<double>& values);

struct SignedRankTest {
  double p = 1;           // two-sided
  double rank_shift = 0;  // above 0 if the positive differences outrank the negative ones
};

// Wilcoxon's test of paired differences. Zeros are dropped, and equal sizes share their mean rank.
// It is exact, ties included, for up to 50 differences that are not zero, and normal beyond.
SignedRankTest signed_rank_test(std::vector<double> differences);

// Holm's correction. Claiming all whose adjusted p is below a level keeps the chance of any false
// claim among them below it.
std::vector<double> holm_adjusted(const std::vector<double>& p_values);

// The fewest paired values with which one of so many tests could be significant.
unsigned fewest_pairs(std::size_t tests);

}  // namespace dvbench::study
