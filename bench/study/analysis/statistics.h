#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace dvbench::study {

// Each needs at least one value.
double median(std::vector<double> values);
// By nearest rank, so that it is one of the values. `share` is from 0 to 1.
double percentile(std::vector<double> values, double share);
// Where that is among `count` sorted values.
std::size_t nearest_rank(std::size_t count, double share);

struct Spread {
  double median = 0;
  double p95 = 0;
  double min = 0;
  double max = 0;
};

// Nothing if there are no values.
std::optional<Spread> spread_of(const std::vector<double>& values);

// The one-sided Mann-Whitney U test: the chance of `candidate` ranking at least this far above
// `base` if both came from one distribution. It uses the normal approximation, with corrections for
// ties and continuity, which holds from about eight values each.
double chance_of_ranking_above(const std::vector<double>& candidate,
                               const std::vector<double>& base);

// The b of the least-squares fit of y = a × x^b on logarithms. It needs two different x among the
// points whose y is positive.
std::optional<double> growth_exponent(const std::vector<double>& x, const std::vector<double>& y);

}  // namespace dvbench::study
