#include "bench/study/result.h"

namespace dvbench::study {

std::optional<std::uint64_t> Scaling::sample() const {
  for (const ScalePoint& point : points) {
    if (point.sampled_destinations) return point.sampled_destinations;
  }
  return std::nullopt;
}

std::optional<std::uint64_t> Result::sample() const {
  if (round_options.destinations.empty()) return std::nullopt;
  return round_options.destinations.size();
}

const FigureSet& Result::figures() const {
  if (is_live()) return live_figures();
  return model == Model::kRip ? rip_figures() : round_figures();
}

std::vector<double> Result::repeated_seconds() const {
  std::vector<double> seconds;
  seconds.reserve(performance.timings.size());
  for (const Timing& timing : performance.timings) seconds.push_back(timing.seconds);
  return seconds;
}

}  // namespace dvbench::study
