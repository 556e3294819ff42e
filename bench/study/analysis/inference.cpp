// The only file that sees Boost.Math, whose headers are slow to compile.

#include "bench/study/analysis/inference.h"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace dvbench::study {
namespace {

// Of values that rise in size. Doubling keeps the mean rank of a tie whole.
std::vector<std::size_t> doubled_ranks(const std::vector<double>& values) {
  std::vector<std::size_t> ranks;
  for (std::size_t first = 0, end = 0; first < values.size(); first = end) {
    while (end < values.size() && std::abs(values[end]) == std::abs(values[first])) ++end;
    ranks.resize(end, first + 1 + end);
  }
  return ranks;
}

// The chance that the ranks add up to at most `most`, if a fair coin takes or leaves each.
double chance_of_rank_sum(const std::vector<std::size_t>& ranks, std::size_t most) {
  std::vector<double> ways(most + 1);
  ways[0] = 1;
  for (const std::size_t rank : ranks) {
    for (std::size_t sum = most; sum >= rank; --sum) ways[sum] += ways[sum - rank];
  }
  return std::ldexp(std::accumulate(ways.begin(), ways.end(), 0.0),
                    -static_cast<int>(ranks.size()));
}

}  // namespace

MeanEstimate estimate_mean(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  // Counted from one of them, so that equal values give that very value and no margin.
  double offsets = 0;
  for (const double value : values) offsets += value - values.front();
  const double mean = values.at(0) + offsets / count;
  if (values.size() == 1) return {mean};
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  const boost::math::students_t_distribution<double, InDoubles> student(count - 1);
  return {mean,
          quantile(student, 1 - kSignificanceLevel / 2) * std::sqrt(squares / (count - 1) / count)};
}

SignedRankTest signed_rank_test(std::vector<double> differences) {
  constexpr std::size_t kMostExact = 50;
  std::erase(differences, 0.0);
  std::ranges::sort(differences, {}, [](double difference) { return std::abs(difference); });
  const std::vector<std::size_t> ranks = doubled_ranks(differences);
  std::size_t positive = 0;
  std::size_t negative = 0;
  double variance = 0;  // of positive less negative
  for (std::size_t index = 0; index < ranks.size(); ++index) {
    (differences[index] > 0 ? positive : negative) += ranks[index];
    variance += std::pow(static_cast<double>(ranks[index]), 2);
  }
  const double shift = static_cast<double>(positive) - static_cast<double>(negative);
  if (ranks.size() > kMostExact) {
    return {std::erfc(std::abs(shift) / std::sqrt(2 * variance)), shift / 2};
  }
  return {std::min(1.0, 2 * chance_of_rank_sum(ranks, std::min(positive, negative))), shift / 2};
}

std::vector<double> holm_adjusted(const std::vector<double>& p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t test) { return p_values[test]; });
  std::vector<double> adjusted(p_values.size());
  auto remaining = static_cast<double>(p_values.size());
  double highest = 0;
  for (const std::size_t test : order) {
    highest = std::max(highest, std::min(1.0, remaining-- * p_values[test]));
    adjusted[test] = highest;
  }
  return adjusted;
}

// When n differences all have one sign, p is 2 in 2^n.
unsigned fewest_pairs(std::size_t tests) {
  return static_cast<unsigned>(std::log2(2 * static_cast<double>(tests) / kSignificanceLevel)) + 1;
}

}  // namespace dvbench::study
