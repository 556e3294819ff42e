#include "bench/study/analysis/statistics.h"

#include <Eigen/Core>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace dvbench::study {

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values.at((values.size() - 1) / 2) + values.at(values.size() / 2)) / 2;
}

double percentile(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  return values.at(nearest_rank(values.size(), share));
}

std::size_t nearest_rank(std::size_t count, double share) {
  const double rank = std::ceil(share * static_cast<double>(count) - 1e-9);
  return static_cast<std::size_t>(std::max(rank, 1.0)) - 1;
}

std::optional<Spread> spread_of(const std::vector<double>& values) {
  if (values.empty()) return std::nullopt;
  return Spread{median(values), percentile(values, 0.95), percentile(values, 0),
                percentile(values, 1)};
}

double chance_of_ranking_above(const std::vector<double>& candidate,
                               const std::vector<double>& base) {
  double wins = 0;
  std::map<double, double> repeats;
  for (const double value : candidate) {
    for (const double other : base)
      wins += value == other ? 0.5 : static_cast<double>(value > other);
    ++repeats[value];
  }
  for (const double other : base) ++repeats[other];
  double ties = 0;
  for (const auto& [value, times] : repeats) ties += times * times * times - times;

  const auto pairs = static_cast<double>(candidate.size() * base.size());
  const auto all = static_cast<double>(candidate.size() + base.size());
  const double variance = pairs / 12 * (all + 1 - ties / (all * (all - 1)));
  if (!(variance > 0)) return 1;
  return std::erfc((wins - pairs / 2 - 0.5) / std::sqrt(2 * variance)) / 2;
}

std::optional<double> growth_exponent(const std::vector<double>& x, const std::vector<double>& y) {
  // The normal equations, which are well conditioned for a line through a few logarithms.
  Eigen::Matrix2d moments = Eigen::Matrix2d::Zero();
  Eigen::Vector2d products = Eigen::Vector2d::Zero();
  std::set<double> different;
  for (std::size_t point = 0; point < x.size(); ++point) {
    if (y[point] <= 0) continue;
    const Eigen::Vector2d terms(1, std::log(x[point]));
    moments += terms * terms.transpose();
    products += terms * std::log(y[point]);
    different.insert(x[point]);
  }
  if (different.size() < 2) return std::nullopt;
  return (moments.inverse() * products)(1);
}

}  // namespace dvbench::study
