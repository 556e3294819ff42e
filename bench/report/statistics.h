#pragma once

#include <optional>
#include <vector>

namespace dvbench::report {

// Each needs at least one value.
double median(std::vector<double> values);
// By nearest rank, so that it is one of the values. `share` is from 0 to 1.
double percentile(std::vector<double> values, double share);

// The one-sided Mann-Whitney U test: the chance of `candidate` ranking at least this far above
// `base` if both came from one distribution. It uses the normal approximation, with corrections for
// ties and continuity, which holds from about eight values each.
double chance_of_ranking_above(const std::vector<double>& candidate,
                               const std::vector<double>& base);

// The b of the least-squares fit of y = a × x^b on logarithms. It needs two different x among the
// points whose y is positive.
std::optional<double> growth_exponent(const std::vector<double>& x, const std::vector<double>& y);

}  // namespace dvbench::report
